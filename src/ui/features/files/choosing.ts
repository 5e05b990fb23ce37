// Gets files from the user: by the browser's picker, or dropped on the page.
import type { Bundle } from '../../../formats/bundle.ts';
import { InputError } from '../../../language/errors.ts';

const MAX_FILES = 10_000;

/** The bundle is empty if the user thinks better of it. */
export function pickFiles(kind: 'files' | 'folder'): Promise<Bundle> {
  const input = document.createElement('input');
  Object.assign(input, { type: 'file', multiple: true, webkitdirectory: kind === 'folder' });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve(bundleOf(input.files ?? []));
    input.click();
  });
}

export function onDrop(listener: (bundle: Promise<Bundle>) => void): void {
  const holdsFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes('Files') ?? false;
  addEventListener('dragover', (event) => holdsFiles(event) && event.preventDefault());
  addEventListener('drop', (event) => {
    // A part of the page that takes files of its own has had its turn.
    if (!event.dataTransfer || !holdsFiles(event) || event.defaultPrevented) return;
    event.preventDefault();
    listener(dropped(event.dataTransfer));
  });
}

export async function dropped({ items, files }: DataTransfer): Promise<Bundle> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return bundleOf(files);
  const bundle = new Map<string, Blob>();
  for (const entry of entries) await collect(entry, bundle);
  return bundle;
}

function bundleOf(files: Iterable<File>): Bundle {
  return new Map([...files].map((file) => [file.webkitRelativePath || file.name, file]));
}

async function collect(entry: FileSystemEntry, bundle: Map<string, Blob>): Promise<void> {
  if (bundle.size >= MAX_FILES) throw new InputError(`The folder holds more than ${MAX_FILES} files.`);
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    bundle.set(entry.fullPath.slice(1), file);
  } else if (!entry.name.startsWith('.')) {
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const nextBatch = (): Promise<FileSystemEntry[]> =>
      new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
      for (const child of batch) await collect(child, bundle);
    }
  }
}
