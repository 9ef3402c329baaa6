import { strToU8, zipSync } from "fflate";
import { csvFiles } from "./csv-files.ts";
import type { Results } from "./results.ts";

/** The CSV files as one ZIP, since a page cannot save a folder. */
export function csvArchive(results: Results): Uint8Array<ArrayBuffer> {
  const entries = csvFiles(results).map(({ name, text }) => [name, strToU8(text)]);
  return new Uint8Array(zipSync(Object.fromEntries(entries)));
}
