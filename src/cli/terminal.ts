import { stripVTControlCharacters } from "node:util";

/** Users' text as one line that cannot move the cursor, set colours or reverse what follows it. */
export function printable(text: string): string {
  return stripVTControlCharacters(text)
    .replace(/[\t\n\r\u2028\u2029]+/g, " ")
    .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "");
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printError(text: string): void {
  process.stderr.write(`${text}\n`);
}

export function bold(text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? `\x1b[1m${text}\x1b[22m` : text;
}

/** A reader that has seen enough, such as `head`, is no error. Any other failure to write is. */
export function ignoreClosedPipes(): void {
  process.stderr.on("error", () => {});
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit();
    printError(`error: The output could not be written: ${error.message}`);
    process.exit(1);
  });
}
