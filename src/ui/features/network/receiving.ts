// Hands links and files of one kind of document to the feature that opens them.
import type { SourceFile } from '../../../formats/format.ts';
import { kindOfLink } from '../../../formats/link/address.ts';
import { messageOf } from '../../../language/errors.ts';
import { toast } from '../../components/toast.tsx';
import { EMBEDDED } from '../embed/embedded.ts';
import { claimants } from '../files/opening.ts';

const BYTES_TO_SNIFF = 4096;

export interface Opener {
  openLink(link: string): void;
  openFile(file: SourceFile): void;
}

/** Links start `#KIND=`, and files have the format `garland-KIND`. */
export async function receiveDocuments(kind: string, load: () => Promise<Opener>): Promise<void> {
  if (EMBEDDED) return;
  claimants.add(async (name, blob) => {
    // Without its zero bytes, UTF-16 shows the format's name too.
    const head = (await blob.slice(0, BYTES_TO_SNIFF).text()).replaceAll('\0', '');
    if (/"format"\s*:\s*"garland-(\w+)"/.exec(head)?.[1] !== kind) return false;
    (await load()).openFile({ name, bytes: new Uint8Array(await blob.arrayBuffer()) });
    return true;
  });
  const follow = async (): Promise<void> => {
    const { href } = location;
    try {
      if (kindOfLink(href) === kind) (await load()).openLink(href);
    } catch (error) {
      toast(messageOf(error), 'error');
    }
  };
  addEventListener('hashchange', follow);
  await follow();
}

/** Changes the address without opening it. */
export function setAddress(link = location.pathname + location.search): void {
  history.replaceState(null, '', link);
}
