import type { Complex } from "../../numerics/complex.ts";
import type { Result } from "../definition.ts";

/** |⟨O e^(iξ)⟩| and |⟨O e^(−iξ)⟩|, over one period. */
export interface Sidebands {
  upper: number;
  lower: number;
}

export interface FoundCycle extends Result {
  found: true;
  frequency: number;
  multipliers: Complex[];
  observe: Record<string, Sidebands & { mean: Complex }>;
  /** Empty, as `diffusion` and `bound` are `null`, if the cycle is one of a continuous family. */
  mu: Record<string, Sidebands>;
  diffusion: number | null;
  bound: number | null;
  /** The observables, and each port's B, at the phases ξ. */
  orbit: { phase: number[]; observe: Record<string, Complex[]>; response: Record<string, Complex[]> };
}

export interface NoCycle extends Result {
  found: false;
  motion: "rests" | "diverges" | "unsettled";
}

export type LimitCycleResult = FoundCycle | NoCycle;
