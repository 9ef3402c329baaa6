/** Writes scalars back as the expressions of a scenario, at full precision. */
import { type Scalar, valueOf } from "../expression/scalar.ts";
import { createConverter } from "./from-scalar.ts";
import { factorised } from "./fractions.ts";
import { type Atom, constantSum, type Power, type Product, type Sum } from "./sum.ts";

const INFIX = new Map(
  Object.entries({ smaller: "<", larger: ">", smallerEq: "<=", largerEq: ">=", equal: "==", unequal: "!=" }),
);

const digits = (x: number): string => String(Number(x.toPrecision(15)));

/** Adds up terms, of which some may start with a minus and some be empty. */
export const joinTerms = (terms: readonly string[]): string =>
  terms.filter(Boolean).join(" + ").replaceAll("+ -", "- ") || "0";

const sumSource = (sum: Sum): string => joinTerms(sum.map((term) => productSource(term, "")));

function atomSource(atom: Atom): string {
  if (atom.kind === "name") return atom.conjugated ? `conj(${atom.name})` : atom.name;
  if (atom.kind === "group") return `(${sumSource(atom.inner)})`;
  const args = atom.args.map(sumSource);
  if (atom.name === "choose") return `(${args[0]} ? ${args[1]} : ${args[2]})`;
  return INFIX.has(atom.name) ? `(${args.join(` ${INFIX.get(atom.name)} `)})` : `${atom.name}(${args.join(", ")})`;
}

function powerSource([atom, exponent]: Power): string {
  const [base, n] = [atomSource(atom), Math.abs(exponent)];
  return n === 1 ? base : n === 0.5 ? (atom.kind === "group" ? `sqrt${base}` : `sqrt(${base})`) : `${base}^${n}`;
}

function productSource({ coefficient: { re, im }, powers, phase }: Product, last: string): string {
  const isMixed = re !== 0 && im !== 0;
  const size = digits(Math.abs(re + im));
  const number = isMixed
    ? `(${joinTerms([digits(re), `${digits(im)}i`])})`
    : (size === "1" ? "" : size) + (im === 0 ? "" : "i");
  const above = powers.filter(([, n]) => n > 0).map(powerSource);
  const below = powers.filter(([, n]) => n < 0).map(powerSource);
  const top = [number, ...above, phase.length > 0 && `exp(${sumSource(phase)})`].filter(Boolean).join(" * ");
  const fraction = below.length > 0 ? [top || "1", ...below].join(" / ") : top;
  return (!isMixed && re + im < 0 ? "-" : "") + ([fraction, last].filter(Boolean).join(" * ") || "1");
}

export interface SourceWriter {
  /** The coefficient times `operators`; empty if it is zero. */
  term(coefficient: Scalar, operators: string): string;
  /** Whether something was too large for names, and was written as a number. */
  fellBack(): boolean;
}

export function createSourceWriter(): SourceWriter {
  const convert = createConverter();
  let fellBack = false;
  return {
    term(coefficient, operators) {
      const { re, im } = valueOf(coefficient);
      const inNames = convert(coefficient);
      fellBack ||= !inNames;
      const sum = inNames ?? constantSum(re, im);
      return sum.length === 0 ? "" : productSource(factorised(sum), operators);
    },
    fellBack: () => fellBack,
  };
}
