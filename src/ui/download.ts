// Hands a file to the user.

const MILLISECONDS_TO_FETCH = 60_000;

export function download(name: string, content: string | Uint8Array | Blob): void {
  const url = URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), MILLISECONDS_TO_FETCH);
}

/** `credit-loop.v` for the title "Credit loop" and the extension `.v`. */
export function fileName(title: string, extension: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}_]+/gu) ?? ['untitled'];
  return words.join('-').slice(0, 80) + extension;
}
