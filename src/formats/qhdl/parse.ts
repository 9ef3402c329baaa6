import type { Complex } from "../../numerics/complex.ts";
import { quote } from "../../input/wording.ts";
import { isName, NAME_RULE } from "../../scenario/names.ts";
import type { TextFile } from "../types.ts";
import { byName, Cursor, refuse, type Token } from "./tokens.ts";

export interface Generic {
  name: Token;
  type: string;
  value?: Complex;
}

/** What an entity or a component declaration shows to the outside. */
export interface Interface {
  name: Token;
  generics: Map<string, Generic>;
  inputs: Token[];
  outputs: Token[];
}

/** An entry of a map. A positional one has no `formal`. */
export interface Association<T> {
  at: Token;
  formal?: Token;
  actual: T;
}

export interface Instance {
  name: Token;
  component: Token;
  generics: Association<Token | Complex>[];
  ports: Association<Token>[];
}

export interface Architecture {
  /** Of its entity. */
  name: Token;
  components: Interface[];
  signals: { name: Token; lossy: boolean }[];
  instances: Instance[];
  assignments: { to: Token; from: Token }[];
}

function name(cursor: Cursor): Token {
  const token = cursor.take("name", "a name");
  return isName(token.text) ? token : refuse(token, `${quote(token.text)} cannot be a name. ${NAME_RULE}`);
}

function commaList<T>(cursor: Cursor, item: (cursor: Cursor) => T): T[] {
  const items = [item(cursor)];
  while (cursor.accept(",")) items.push(item(cursor));
  return items;
}

const oneOf = (cursor: Cursor, words: string[]): string =>
  words.find((word) => cursor.accept(word)) ?? cursor.miss(words.map(quote).join(" or "));

function real(cursor: Cursor): number {
  const token = cursor.take("number", "a number such as -0.26, 1e-3 or (re, im)");
  const value = Number(token.text.replaceAll("−", "-"));
  return Number.isFinite(value) ? value : refuse(token, `${quote(token.text)} is too large. Use a smaller number.`);
}

function number(cursor: Cursor): Complex {
  if (!cursor.accept("(")) return { re: real(cursor), im: 0 };
  const re = real(cursor);
  cursor.expect(",");
  const im = real(cursor);
  cursor.expect(")");
  return { re, im };
}

/** `KEYWORD (a, b : …; c : …);`, which may be left out. */
function declarations<T>(cursor: Cursor, keyword: string, describe: () => T): (T & { name: Token })[] {
  if (!cursor.accept(keyword)) return [];
  const items: (T & { name: Token })[] = [];
  cursor.expect("(");
  while (!cursor.sees(")")) {
    const names = commaList(cursor, name);
    cursor.expect(":");
    const description = describe();
    for (const token of names) items.push({ ...description, name: token });
    if (!cursor.sees(")")) cursor.expect(";");
  }
  cursor.expect(")", ";");
  return items;
}

/** `end [KEYWORD] [NAME];` */
function ending(cursor: Cursor, keyword: string, opened: Token): void {
  cursor.expect("end");
  cursor.accept(keyword);
  cursor.accept(opened.text.toLowerCase());
  if (!cursor.accept(";")) cursor.miss(`";" to end the ${keyword} ${quote(opened.text)}`);
}

function outside(cursor: Cursor, keyword: "entity" | "component"): Interface {
  const opened = name(cursor);
  cursor.accept("is");
  const generics = declarations(cursor, "generic", () => {
    const type = oneOf(cursor, ["real", "complex", "int", "integer"]);
    const value = cursor.accept(":=") ? number(cursor) : undefined;
    if (cursor.sees(",") && cursor.peek(1).kind === "number") {
      refuse(cursor.peek(), "A number cannot hold a comma. Write a decimal point, as in 0.7, or (re, im).");
    }
    return { type, value };
  });
  const ports = declarations(cursor, "port", () => {
    if (cursor.sees("inout"))
      refuse(cursor.peek(), "An inout port has no model. Declare one in port and one out port.");
    const direction = oneOf(cursor, ["in", "out"]);
    cursor.expect("fieldmode");
    return { direction };
  });
  ending(cursor, keyword, opened);
  byName(ports);
  const [inputs, outputs] = ["in", "out"].map((wanted) =>
    ports.filter(({ direction }) => direction === wanted).map((port) => port.name),
  );
  return { name: opened, generics: byName(generics), inputs, outputs };
}

/** `KEYWORD map (…)`, which may be left out. QHDL ends a generic map in `;` and VHDL does not. */
function map<T>(cursor: Cursor, keyword: string, actual: () => T): Association<T>[] {
  if (!cursor.sees(keyword) || cursor.sees(":", 1) || cursor.sees("<=", 1)) return [];
  cursor.expect(keyword, "map", "(");
  const entries = commaList(cursor, () => {
    const at = cursor.peek();
    const formal = cursor.sees("=>", 1) ? name(cursor) : undefined;
    if (formal) cursor.expect("=>");
    return { at, formal, actual: actual() };
  });
  cursor.expect(")");
  if (!cursor.sees("port")) cursor.expect(";");
  const odd = entries.find(({ formal }) => !formal !== !entries[0].formal);
  if (odd)
    refuse(odd.at, "This map mixes named and positional entries. Name them all, and write decimals with a point.");
  return entries;
}

function architecture(cursor: Cursor): Architecture {
  const opened = name(cursor);
  cursor.expect("of");
  const body: Architecture = { name: name(cursor), components: [], signals: [], instances: [], assignments: [] };
  cursor.expect("is");
  for (let word; (word = oneOf(cursor, ["component", "signal", "begin"])) !== "begin";) {
    if (word === "component") {
      body.components.push(outside(cursor, word));
      continue;
    }
    const names = commaList(cursor, name);
    cursor.expect(":");
    const lossy = oneOf(cursor, ["fieldmode", "lossy_fieldmode"]) !== "fieldmode";
    cursor.expect(";");
    for (const token of names) body.signals.push({ name: token, lossy });
  }
  while (!cursor.sees("end") || cursor.sees(":", 1)) {
    const first = name(cursor);
    if (oneOf(cursor, [":", "<="]) === "<=") {
      body.assignments.push({ to: first, from: name(cursor) });
      cursor.expect(";");
      continue;
    }
    const component = name(cursor);
    if (!cursor.sees("generic") && !cursor.sees("port")) cursor.expect(";");
    const generics = map(cursor, "generic", () => (cursor.peek().kind === "name" ? name(cursor) : number(cursor)));
    body.instances.push({ name: first, component, generics, ports: map(cursor, "port", () => name(cursor)) });
  }
  ending(cursor, "architecture", opened);
  return body;
}

export function parseQhdl(file: TextFile): { entities: Interface[]; architectures: Architecture[] } {
  const cursor = new Cursor(file);
  const entities: Interface[] = [];
  const architectures: Architecture[] = [];
  do {
    if (oneOf(cursor, ["entity", "architecture"]) === "entity") entities.push(outside(cursor, "entity"));
    else architectures.push(architecture(cursor));
  } while (cursor.peek().kind !== "end");
  return { entities, architectures };
}
