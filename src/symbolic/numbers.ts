import { formatNumber } from "../input/wording.ts";
import type { Complex } from "../numerics/complex.ts";
import { bracketed, EMPTY, type Formula, type Signed } from "./formula.ts";

const LARGEST_DENOMINATOR = 64;

/** Leaves out a part that is too small to show beside the other. */
export function visibleParts({ re, im }: Complex, digits: number): Complex {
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

export const numberTex = (text: string): string => text.replace(/e\+?(-?\d+)/g, "\\times 10^{$1}");

/** A number as a factor of a term. */
export function signedNumber(value: Complex): Signed {
  const { re, im } = visibleParts(value, 4);
  const isNegative = re < 0 || (re === 0 && im < 0);
  const text = formatComplex(isNegative ? { re: -re, im: -im } : value);
  const size: Formula = { text, tex: numberTex(text) };
  return { isNegative, size: re !== 0 && im !== 0 ? bracketed(size) : text === "1" ? EMPTY : size };
}

/** x as a small fraction, unless it is more likely a decimal that someone typed, such as 0.35. */
export function asFraction(x: number): [top: number, bottom: number] | undefined {
  for (let bottom = 1; bottom <= LARGEST_DENOMINATOR; bottom++) {
    const top = Math.round(x * bottom);
    if (top > 0 && top <= 64 && Math.abs(x * bottom - top) < 1e-11) return bottom % 5 === 0 ? undefined : [top, bottom];
  }
  return undefined;
}
