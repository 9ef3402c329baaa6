import { randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { getSystemErrorMap } from "node:util";
import { ScenarioError } from "../../input/error.ts";

/** Tells of a failure of the file system, such as a full disk, in the user's terms. Other errors pass unchanged. */
export function explainDiskError(error: unknown, folder: string): unknown {
  const { errno, path = folder } = Object(error) as NodeJS.ErrnoException;
  const why = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return why ? new ScenarioError([], `Cannot use "${path}": ${why}. Mend that, and run the command again.`) : error;
}

/** Whoever reads the file, on any machine and after any crash, sees all of it or none. */
export function writeAtomically(path: string, data: unknown): void {
  const draft = `${path}.${randomUUID()}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(draft, `${JSON.stringify(data)}\n`, { flush: true });
  renameSync(draft, path);
}

/** The object in a JSON file, or an empty one if the file is damaged. */
export function readStored(path: string): Record<string, unknown> {
  const bytes = readFileSync(path);
  try {
    // An editor may have saved it with a byte-order mark, which the decoder drops.
    return Object(JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes)));
  } catch {
    return {};
  }
}
