import * as C from "../expression/scalar.ts";
import type { Scalar } from "../expression/scalar.ts";
import type { Channel } from "./flatten.ts";

/** The map b → direct · b + conjugate · b†. Only static amplifiers and detectors have a conjugate part. */
export interface Gain {
  direct: Scalar;
  conjugate: Scalar;
}

export const NO_GAIN: Gain = { direct: C.ZERO, conjugate: C.ZERO };

export const isNoGain = ({ direct, conjugate }: Gain): boolean => C.isZero(direct) && C.isZero(conjugate);

/** From input j of a channel's part to that channel's output. */
export function gainOf({ part: { model }, index }: Channel, j: number): Gain {
  return { direct: model.S[index][j], conjugate: model.conjugate?.[index][j] ?? C.ZERO };
}

export function addGains(a: Gain, b: Gain): Gain {
  return { direct: C.add(a.direct, b.direct), conjugate: C.add(a.conjugate, b.conjugate) };
}

/** `second` after `first`. */
export function chainGains(second: Gain, first: Gain): Gain {
  const through = (own: Scalar, other: Scalar): Scalar =>
    C.isZero(second.conjugate)
      ? C.mul(second.direct, own)
      : C.add(C.mul(second.direct, own), C.mul(second.conjugate, C.conj(other)));
  return { direct: through(first.direct, first.conjugate), conjugate: through(first.conjugate, first.direct) };
}

/** (1 − roundTrip)⁻¹, and the `gap` that it divides by, which is 0 for a singular loop. */
export function closeLoop(roundTrip: Gain): { gain: Gain; gap: Scalar } {
  const p = C.sub(C.ONE, roundTrip.direct);
  if (C.isZero(roundTrip.conjugate)) return { gain: { direct: C.div(C.ONE, p), conjugate: C.ZERO }, gap: p };
  const gap = C.sub(C.squaredModulus(p), C.squaredModulus(roundTrip.conjugate));
  return { gain: { direct: C.div(C.conj(p), gap), conjugate: C.div(roundTrip.conjugate, gap) }, gap };
}
