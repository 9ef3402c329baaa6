import { createReadStream } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { decodeText } from "../input/decode.ts";
import { ScenarioError } from "../input/error.ts";
import { LIMITS } from "../input/limits.ts";

const WAYS_OUT: Record<string, string> = {
  ENOENT: "there is no such file. Check the path, or give - to read standard input.",
  EISDIR: "it is a folder. Name a file inside it.",
  EACCES: "permission is denied. Check who may read it.",
};

/** The text of a file, or of standard input for `-`. Reading stops at the size limit. */
export async function readText(file: string): Promise<string> {
  const refuse = (why: string) =>
    new ScenarioError([], `Cannot read ${file === "-" ? "standard input" : `"${file}"`}: ${why}`);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (file === "-" ? process.stdin : createReadStream(file)) as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > LIMITS.fileBytes) break;
    }
  } catch (error) {
    const { code = "", errno = 0, message } = error as NodeJS.ErrnoException;
    throw refuse(WAYS_OUT[code] ?? `${getSystemErrorMap().get(errno)?.[1] ?? message}. Check the path.`);
  }
  if (size > LIMITS.fileBytes) {
    throw refuse(`it is over the limit of ${LIMITS.fileBytes / 1e6} MB. Subcircuits can shorten a scenario.`);
  }
  return decodeText(Buffer.concat(chunks), file === "-" ? [] : [file]);
}
