import type { Complex } from "../numerics/complex.ts";
import * as R from "./real.ts";
import { type Real, STATE } from "./real.ts";

/** How a scalar was made. It is only for showing the scalar in symbols; computing uses `re` and `im`. */
export interface Origin {
  /** An operation or function; or `name` for a parameter or `t`, whose `args` hold its definition if it has one. */
  op: string;
  args: readonly Scalar[];
  name?: string;
  /** How to typeset the name, where that is not plain from its letters. */
  tex?: string;
}

/** A complex expression. Constants, and functions of the state, have no `origin`. */
export interface Scalar {
  readonly re: Real;
  readonly im: Real;
  readonly origin?: Origin;
}

export const dependence = (z: Scalar): number => z.re.depends | z.im.depends;

/** The scalar re + i·im, noted as the outcome of `op` on `args`. */
export function derived(op: string, args: readonly Scalar[], re: Real, im: Real = R.ZERO): Scalar {
  const depends = re.depends | im.depends;
  return depends === 0 || depends & STATE ? { re, im } : { re, im, origin: { op, args } };
}

export const fromParts = (re: Real, im: Real = R.ZERO): Scalar => ({ re, im });
export const number = (re: number, im = 0): Scalar => fromParts(R.constant(re), R.constant(im));

export const ZERO = number(0);
export const ONE = number(1);
export const I = number(0, 1);
export const TIME: Scalar = { re: R.T, im: R.ZERO, origin: { op: "name", name: "t", args: [] } };

/** A real parameter, which a solver can vary without rebuilding the circuit. */
export function parameter(name: string, value: number): Scalar {
  return { re: R.variable(R.PARAMETER, value), im: R.ZERO, origin: { op: "name", name, args: [] } };
}

/** A parameter that is defined by an expression. */
export function named(name: string, definition: Scalar): Scalar {
  return { ...definition, origin: { op: "name", name, args: [definition] } };
}

/** Its value at the scenario's parameters and t = 0. */
export const valueOf = (z: Scalar): Complex => ({ re: z.re.value + 0, im: z.im.value + 0 });
export const magnitude = (z: Scalar): number => Math.hypot(z.re.value, z.im.value);

/** Zero whatever the parameters are. */
export const isZero = (z: Scalar): boolean => z.re === R.ZERO && z.im === R.ZERO;
const isOne = (z: Scalar): boolean => z.re === R.ONE && z.im === R.ZERO;

export function add(a: Scalar, b: Scalar): Scalar {
  return isZero(a) ? b : isZero(b) ? a : derived("add", [a, b], R.add(a.re, b.re), R.add(a.im, b.im));
}

export function mul(a: Scalar, b: Scalar): Scalar {
  if (isOne(a) || isZero(b)) return b;
  if (isOne(b) || isZero(a)) return a;
  const re = R.sub(R.mul(a.re, b.re), R.mul(a.im, b.im));
  return derived("mul", [a, b], re, R.add(R.mul(a.re, b.im), R.mul(a.im, b.re)));
}

const MINUS_ONE = number(-1);
export const neg = (z: Scalar): Scalar => mul(MINUS_ONE, z);
export const sub = (a: Scalar, b: Scalar): Scalar => add(a, neg(b));
export const scale = (factor: number, z: Scalar): Scalar => mul(number(factor), z);
export const sum = (terms: readonly Scalar[]): Scalar => terms.reduce(add, ZERO);
export const conj = (z: Scalar): Scalar => (z.im === R.ZERO ? z : derived("conj", [z], z.re, R.neg(z.im)));
export const realPart = (z: Scalar): Scalar => (z.im === R.ZERO ? z : derived("re", [z], z.re));
export const imaginaryPart = (z: Scalar): Scalar => derived("im", [z], z.im);

/** |z|² */
export function squaredModulus(z: Scalar): Scalar {
  return derived("mul", [conj(z), z], R.add(R.mul(z.re, z.re), R.mul(z.im, z.im)));
}

export function div(a: Scalar, b: Scalar): Scalar {
  if (isOne(b)) return a;
  const [top, bottom] = b.im === R.ZERO ? [a, b.re] : [mul(a, conj(b)), squaredModulus(b).re];
  return derived("div", [a, b], R.div(top.re, bottom), top.im === R.ZERO ? R.ZERO : R.div(top.im, bottom));
}

/** zⁿ for a whole n ≥ 0. */
export function wholePower(z: Scalar, n: number): Scalar {
  if (n < 2) return n === 0 ? ONE : z;
  const half = wholePower(z, n >> 1);
  return n % 2 === 1 ? mul(mul(half, half), z) : mul(half, half);
}

/** The square root of a rate, or of anything else that is known not to be negative. */
export const rootOfRate = (rate: Scalar): Scalar => derived("sqrt", [rate], R.sqrt(rate.re));

/** e^(iφ) for a real φ. */
export const expi = (phi: Scalar): Scalar =>
  derived("exp", [mul(I, phi)], R.apply("cos", phi.re), R.apply("sin", phi.re));
