import { type Place, ScenarioError } from "./error.ts";
import { LIMITS } from "./limits.ts";

function encodingOf([first, second]: Uint8Array): string {
  // Without a byte-order mark, UTF-16 shows in the zero byte of its first character.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}

export function checkFileSize(bytes: number, place: Place = []): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new ScenarioError(
    place,
    `The file is over ${LIMITS.fileBytes / 1e6} MB, which is the limit. Use a smaller one.`,
  );
}

/** The text of a file in UTF-8 or UTF-16. A legacy code page is refused, since its bytes do not say which it is. */
export function decodeText(bytes: Uint8Array, place: Place = []): string {
  checkFileSize(bytes.length, place);
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lines = new TextDecoder(encoding).decode(bytes).split("\n");
    const line = lines.findIndex((text) => text.includes("\uFFFD")) + 1;
    throw new ScenarioError(place, `Line ${line} is not valid ${encoding.toUpperCase()} text. Save the file as UTF-8.`);
  }
}
