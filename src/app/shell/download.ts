/** A title as the start of a file's name: "kerr-ring-latch". */
export function fileStem(title: string | undefined, fallback: string): string {
  const words = title?.toLowerCase().match(/[\p{L}\p{N}]+/gu);
  return words?.join("-") ?? fallback;
}

export function download(fileName: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
