import type { Complex } from "../../numerics/complex.ts";
import type { Result } from "../definition.ts";

/** Lists over `omega`. The noise needs an `output`; the transfer and the gains an `input` too. */
export interface Spectra {
  omega?: number[];
  transfer?: Complex[];
  gainMax?: number[];
  gainMin?: number[];
  noiseMax?: number[];
  noiseMin?: number[];
}

export interface LinearResult extends Result, Spectra {
  /** How many there are for the option `state` to choose from. */
  stableStates: number;
  observe: Record<string, Complex>;
}
