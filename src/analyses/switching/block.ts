import { freezeExcept } from "../../expression/graph.ts";
import { STATE, TIME } from "../../expression/real.ts";
import { createEnsemble } from "../../kernel/ensemble.ts";
import type { Job } from "../definition.ts";
import { batchesOf, type Share } from "../ensemble/batches.ts";
import type { Plan } from "../ensemble/plan.ts";
import { perJob, systemOf } from "../ensemble/system.ts";
import { Walker } from "../ensemble/walker.ts";
import type { SwitchingOptions } from "./definition.ts";

/** Readings of the first trajectory that are kept for its plot. */
const TRACE_LENGTH = 5000;
const [UNKNOWN, LOW, HIGH] = [0, 1, 2];

export interface SwitchingBlock {
  plan: Pick<Plan, "timeline" | "dt" | "precision">;
  share: Share;
}

/** Counts of the intervals between readings that began in a known state. */
export interface Flips {
  trajectories: number;
  intervals: number;
  high: number;
  switches: number;
  /** The first trajectory's readings from `firstReading` on. */
  trace: number[];
}

/** The number of the first reading that counts, and of the last one. */
export function readingsOf({ sample, discard, duration }: SwitchingOptions): { first: number; last: number } {
  return { first: Math.ceil(discard / sample - 1e-9), last: Math.floor((discard + duration) / sample + 1e-9) };
}

const ensembleOf = perJob((job: Job<SwitchingOptions>, { plan, share }: SwitchingBlock) => {
  const { equations, sde } = systemOf(job);
  const readouts = freezeExcept([equations.symbol(job.options.signal).re], STATE | TIME);
  return createEnsemble({ sde, readouts, lanes: share.lanes, precision: plan.precision });
});

export async function runBlock(job: Job<SwitchingOptions>, block: SwitchingBlock): Promise<Flips> {
  const {
    sample,
    thresholds: [low, high],
  } = job.options;
  const readings = readingsOf(job.options);
  const ensemble = ensembleOf(job, block);
  const flips: Flips = { trajectories: block.share.count, intervals: 0, high: 0, switches: 0, trace: [] };
  for (const { first, count } of batchesOf(block.share)) {
    const walker = new Walker(job, systemOf(job), ensemble, block.plan, first, count);
    const states = new Uint8Array(count).fill(UNKNOWN);
    for (let reading = 0; reading <= readings.last; reading++) {
      await walker.advanceTo(reading * sample);
      const [signal] = ensemble.read(reading * sample);
      for (let lane = 0; lane < count; lane++) {
        const before = states[lane];
        states[lane] = signal[lane] >= high ? HIGH : signal[lane] <= low ? LOW : before;
        if (before === UNKNOWN || reading <= readings.first) continue;
        flips.intervals++;
        if (before === HIGH) flips.high++;
        if (before !== states[lane]) flips.switches++;
      }
      if (first === 0 && reading >= readings.first && flips.trace.length < TRACE_LENGTH) flips.trace.push(signal[0]);
    }
    walker.check();
  }
  return flips;
}
