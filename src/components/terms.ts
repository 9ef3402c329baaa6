import { dagger, imaginary, numberOf, type Operator, scaled, times } from "../algebra/operator.ts";
import * as C from "../expression/scalar.ts";
import type { Scalar } from "../expression/scalar.ts";

/** Pieces of L and H that many components share. */

/** √rate · X */
export const decay = (rate: Scalar, X: Operator): Operator => scaled(C.rootOfRate(rate), X);

/** The hidden channel √rate · X, or none if the rate is always 0. */
export const bath = (rate: Scalar, X: Operator): Operator[] => (C.isZero(rate) ? [] : [decay(rate, X)]);

/** Δ a†a */
export const energy = (detuning: Scalar, a: Operator): Operator => scaled(detuning, numberOf(a));

/** (χ/2) a†a†aa */
export const selfKerr = (chi: Scalar, a: Operator): Operator => scaled(C.scale(0.5, chi), numberOf(times(a, a)));

/** (ε* X − ε X†)/2i */
export const parametric = (epsilon: Scalar, X: Operator): Operator => imaginary(scaled(C.conj(epsilon), X));

/** The two hidden channels √(γ(n + 1)) b and √(γn) b† of a warm bath. */
export function warmBath(gamma: Scalar, n: Scalar, b: Operator): Operator[] {
  return [...bath(C.mul(gamma, C.add(n, C.ONE)), b), ...bath(C.mul(gamma, n), dagger(b))];
}
