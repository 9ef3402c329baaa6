import { ScenarioError } from "../../input/error.ts";
import { quote } from "../../input/wording.ts";
import type { TextFile } from "../types.ts";

export interface Token {
  kind: "name" | "number" | "mark" | "end";
  text: string;
  file: string;
  line: number;
  column: number;
}

export const locate = ({ file, line, column }: Token): string => `${file}, line ${line}, column ${column}`;

export function refuse(at: Token, reason: string): never {
  throw new ScenarioError([], `${locate(at)}: ${reason}`);
}

const TOKEN =
  /\s+|--.*|(?<name>[\p{L}_][\p{L}\p{N}_]*)|(?<number>[-+−]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?)|(?<mark>:=|=>|<=|[():;,])/uy;

/** A file's tokens, and one that marks its end. */
function tokenise({ name: file, text }: TextFile): Token[] {
  const tokens: Token[] = [];
  // DOS editors end a file with Ctrl-Z.
  const lines = (text.endsWith("\x1a") ? text.slice(0, -1) : text)
    .replace(/^\uFEFF/, "")
    .split(/\r\n?|[\n\u2028\u2029]/);
  lines.forEach((source, k) => {
    for (let index = 0; index < source.length; index = TOKEN.lastIndex) {
      const at = { file, line: k + 1, column: index + 1 };
      TOKEN.lastIndex = index;
      const match = TOKEN.exec(source);
      if (!match) {
        const wayOut = "QHDL has no expressions: write a name, a number or (re, im). A comment starts with --.";
        refuse({ ...at, kind: "mark", text: "" }, `${quote(source[index])} cannot stand here. ${wayOut}`);
      }
      const kind = (["name", "number", "mark"] as const).find((group) => match.groups?.[group]);
      if (kind) tokens.push({ ...at, kind, text: match[0] });
    }
  });
  tokens.push({ kind: "end", text: "", file, line: lines.length, column: lines[lines.length - 1].length + 1 });
  return tokens;
}

/** Reads a file token by token. Keywords take any case, and are keywords only where one is expected. */
export class Cursor {
  private readonly tokens: Token[];
  private index = 0;

  constructor(file: TextFile) {
    this.tokens = tokenise(file);
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  sees(word: string, ahead = 0): boolean {
    return this.peek(ahead).text.toLowerCase() === word;
  }

  accept(word: string): boolean {
    const found = this.sees(word);
    if (found) this.index++;
    return found;
  }

  expect(...words: string[]): void {
    for (const word of words) if (!this.accept(word)) this.miss(`"${word}"`);
  }

  take(kind: Token["kind"], wanted: string): Token {
    return this.peek().kind === kind ? this.tokens[this.index++] : this.miss(wanted);
  }

  miss(wanted: string): never {
    const token = this.peek();
    return refuse(
      token,
      `Expected ${wanted}, but ${token.kind === "end" ? "the file ends" : `found ${quote(token.text)}`}.`,
    );
  }
}

/** Declarations by name, none of which may come twice. */
export function byName<T extends { name: Token }>(
  items: readonly T[],
  wayOut = "Rename or remove one.",
): Map<string, T> {
  const found = new Map<string, T>();
  for (const item of items) {
    const first = found.get(item.name.text);
    if (first)
      refuse(item.name, `${quote(item.name.text)} comes twice: it is also in ${locate(first.name)}. ${wayOut}`);
    found.set(item.name.text, item);
  }
  return found;
}
