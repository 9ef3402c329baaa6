import { type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { checkFileSize } from "./decode.ts";
import { ScenarioError } from "./error.ts";
import { quote } from "./wording.ts";

const DEEPEST = 200;

/** Turns `CommaExpected` into `comma expected`. */
const inWords = (code: ParseErrorCode): string =>
  printParseErrorCode(code)
    .replace(/(?<=.)[A-Z]/g, " $&")
    .toLowerCase();

/** JSON, with comments and trailing commas allowed. A repeated key is an error, since one of the two would be lost. */
export function parseJson(text: string): unknown {
  checkFileSize(text.length);
  if (text.trim() === "") throw new ScenarioError([], "The file is empty. Choose another.");
  const top: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [top];
  let key = "";
  const refuse = (line: number, column: number, reason: string): never => {
    throw new ScenarioError([], `Line ${line + 1}, column ${column + 1}: ${reason}`);
  };
  const put = (value: unknown): void => {
    const holder = open[open.length - 1];
    if (Array.isArray(holder)) holder.push(value);
    else holder[key] = value;
  };
  const begin = (container: (typeof open)[number], line: number, column: number): void => {
    if (open.length > DEEPEST) refuse(line, column, `the JSON is nested over ${DEEPEST} deep. Flatten it.`);
    put(container);
    open.push(container);
  };
  visit(
    text.replace(/^\uFEFF/, ""),
    {
      onObjectBegin: (_at, _length, line, column) => begin({}, line, column),
      onArrayBegin: (_at, _length, line, column) => begin([], line, column),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: put,
      onObjectProperty(name, _at, _length, line, column) {
        if (name === "__proto__") refuse(line, column, `"__proto__" cannot be a name. Choose another.`);
        if (Object.hasOwn(open[open.length - 1], name))
          refuse(line, column, `${quote(name)} stands twice. Rename one.`);
        key = name;
      },
      onError(code, at, length, line, column) {
        const found = length > 0 ? `at ${quote(text.slice(at, at + length))}` : "at the end";
        refuse(
          line,
          column,
          `this is not valid JSON (${inWords(code)} ${found}). Check the commas, brackets and quotes.`,
        );
      },
    },
    { allowTrailingComma: true },
  );
  return top[0];
}
