/** Estimates of work, in seconds on one core. They are meant to be right to a factor of ten or so. */
import type { Circuit } from "../circuit/circuit.ts";

const MODE_STEPS_PER_SECOND = 1e8;
const FLOPS = 1e9;
/** The automatic step for rates near 1. The real one is only known after a pilot run. */
const TYPICAL_STEP = 0.1;
/** A search for fixed points takes about this many Newton steps, over all its starts. */
export const SEARCH_FACTORISATIONS = 1000;

interface EnsembleSize {
  trajectories: number;
  duration: number;
  dt?: number;
  /** How often each trajectory is read. */
  readings: number;
}

export function ensembleWorkload({ modes }: Circuit, { trajectories, duration, dt, readings }: EnsembleSize): number {
  const steps = duration / (dt ?? TYPICAL_STEP) + readings;
  return (trajectories * steps * Math.max(1, modes.size)) / MODE_STEPS_PER_SECOND;
}

/** Factorising the Jacobian, which has two rows a mode, `count` times. */
export function denseWorkload({ modes }: Circuit, count: number): number {
  return (count * (2 * modes.size) ** 3) / FLOPS;
}
