import { formatNumber } from "../input/wording.ts";
import type { Complex } from "../numerics/complex.ts";

/** Numbers, names and polynomials for people to read, as plain text and as LaTeX. */

const LONGEST_POLYNOMIAL = 200;

export interface Formula {
  tex: string;
  text: string;
}

/** Leaves out a part that is too small to show beside the other. */
function visibleParts({ re, im }: Complex, digits: number): Complex {
  const floor = Math.hypot(re, im) * 10 ** -(digits + 2);
  return { re: Math.abs(re) > floor ? re : 0, im: Math.abs(im) > floor ? im : 0 };
}

export function formatComplex(value: Complex, digits = 4): string {
  const { re, im } = visibleParts(value, digits);
  const size = formatNumber(Math.abs(im), digits);
  const imaginary = size === "1" ? "i" : `${size}i`;
  if (im === 0) return formatNumber(re, digits);
  return re === 0
    ? `${im < 0 ? "-" : ""}${imaginary}`
    : `${formatNumber(re, digits)} ${im < 0 ? "-" : "+"} ${imaginary}`;
}

export const texOfNumber = (text: string): string => text.replace(/e\+?(-?\d+)/g, "\\times 10^{$1}");

/** Upright text. Names hold only letters, digits, dots and underscores. */
export const texOfName = (name: string): string => `\\text{${name.replaceAll("_", "\\_")}}`;

/** `latch.c1.a` as a with the subscript latch.c1. */
export function texOfMode(name: string): string {
  const dot = name.lastIndexOf(".");
  const [owner, local] = [name.slice(0, Math.max(dot, 0)), name.slice(dot + 1)];
  const [, letter, digits] = /^([A-Za-z])(\d*)$/.exec(local) ?? [];
  const subscript = [owner && texOfName(owner), digits].filter(Boolean).join(",");
  return `${letter ?? texOfName(local)}${subscript ? `_{${subscript}}` : ""}`;
}

/** A monomial's key, with repeated factors as powers. */
export function texOfMonomial(key: string): string {
  const powers = new Map<string, number>();
  for (const factor of key.split(" ")) powers.set(factor, (powers.get(factor) ?? 0) + 1);
  return [...powers]
    .map(([factor, power]) => {
      const exponent = `${factor.endsWith("'") ? "\\dagger " : ""}${power > 1 ? power : ""}`.trim();
      return texOfMode(factor.replace("'", "")) + (exponent ? `^{${exponent}}` : "");
    })
    .join(" ");
}

export function typesetPolynomial(polynomial: Record<string, Complex>): Formula {
  const terms = Object.entries(polynomial);
  const formula = { tex: "", text: "" };
  terms.slice(0, LONGEST_POLYNOMIAL).forEach(([key, value], k) => {
    const { re, im } = visibleParts(value, 4);
    const isNegative = re < 0 || (re === 0 && im < 0);
    const size = formatComplex(isNegative ? { re: -re, im: -im } : value);
    const factor = re !== 0 && im !== 0 ? `(${size})` : size === "1" && key !== "1" ? "" : size;
    const sign = k > 0 ? (isNegative ? " - " : " + ") : isNegative ? "-" : "";
    const [text, tex] = key === "1" ? ["", ""] : [key, texOfMonomial(key)];
    formula.text += sign + [factor, text].filter(Boolean).join(" ");
    formula.tex += sign + [texOfNumber(factor), tex].filter(Boolean).join("\\,");
  });
  if (terms.length <= LONGEST_POLYNOMIAL) return terms.length > 0 ? formula : { tex: "0", text: "0" };
  const rest = `${terms.length - LONGEST_POLYNOMIAL} more terms`;
  return { tex: `${formula.tex} + \\text{${rest}}`, text: `${formula.text} + ${rest}` };
}
