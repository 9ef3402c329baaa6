/** Simplified formulas in Python's syntax. */
import { factorised } from "../../symbolic/fractions.ts";
import { joinTerms } from "../../symbolic/source.ts";
import type { Atom, Power, Product, Sum } from "../../symbolic/sum.ts";
import { complexLiteral } from "./python.ts";

/** The functions that mean the same in NumPy, for complex numbers too. */
export const SHARED_FUNCTIONS = ["exp", "sin", "cos", "tan", "sinh", "cosh", "tanh", "conj", "abs"];

const rounded = (x: number): number => Number(x.toPrecision(15));

/** `identifiers` holds the Python name of each parameter in the sum. */
export function formulaSource(whole: Sum, identifiers: ReadonlyMap<string, string>): string {
  const ofSum = (sum: Sum): string => joinTerms(sum.map(ofProduct));
  const ofAtom = (atom: Atom): string => {
    if (atom.kind === "group") return `(${ofSum(atom.inner)})`;
    if (atom.kind === "call") return `${atom.name}(${atom.args.map(ofSum).join(", ")})`;
    return atom.conjugated ? `conj(${identifiers.get(atom.name)})` : `${identifiers.get(atom.name)}`;
  };
  const ofPower = ([atom, exponent]: Power): string => {
    const [base, n] = [ofAtom(atom), Math.abs(exponent)];
    if (n === 0.5) return atom.kind === "group" ? `sqrt${base}` : `sqrt(${base})`;
    return n === 1 ? base : `${base}**${n}`;
  };
  const ofProduct = ({ coefficient, powers, phase }: Product): string => {
    const number = complexLiteral({ re: rounded(coefficient.re), im: rounded(coefficient.im) });
    const above = powers.filter(([, n]) => n > 0).map(ofPower);
    const below = powers.filter(([, n]) => n < 0).map(ofPower);
    const top = [number, ...above, ...(phase.length > 0 ? [`exp(${ofSum(phase)})`] : [])].join(" * ");
    return [top.replace(/^(-?)1 \* /, "$1"), ...below].join(" / ");
  };
  return whole.length === 0 ? "0" : ofProduct(factorised(whole));
}
