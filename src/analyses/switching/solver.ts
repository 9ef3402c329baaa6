import { ScenarioError } from "../../input/error.ts";
import { LIMITS } from "../../input/limits.ts";
import type { Solver } from "../definition.ts";
import { sharesOf } from "../ensemble/batches.ts";
import { type Plan, planRun } from "../ensemble/plan.ts";
import { type Flips, readingsOf, runBlock, type SwitchingBlock } from "./block.ts";
import type { SwitchingOptions } from "./definition.ts";
import { switchingFigures, type SwitchingResult } from "./figures.ts";

/** With fewer readings than this in a lifetime, flips there and back pass unseen. */
const FEWEST_READINGS_PER_LIFETIME = 5;

function resultOf(
  { trajectories, intervals, high, switches, trace }: Flips,
  options: SwitchingOptions,
  plan: Plan,
): SwitchingResult {
  const { sample } = options;
  const observed = intervals * sample;
  const lifetime = switches > 0 ? observed / (2 * switches) : null;
  const warnings = [...plan.warnings];
  if (intervals === 0)
    warnings.push(
      "The signal never reached either threshold. Move the thresholds inside the range that the trace shows.",
    );
  if (lifetime !== null && lifetime < FEWEST_READINGS_PER_LIFETIME * sample) {
    warnings.push("The state flips almost as often as it is read, so flips are missed. Shorten sample.");
  }
  const { first } = readingsOf(options);
  return {
    lifetime,
    stderr: lifetime === null ? null : lifetime / Math.sqrt(switches),
    // With no flip in a time T, the rate of flips is below 3/T at 95% confidence.
    lowerBound: lifetime === null ? observed / 6 : null,
    switches,
    occupancy: intervals > 0 ? high / intervals : null,
    observed,
    trace: { times: trace.map((_, k) => (first + k) * sample), signal: trace },
    trajectories,
    dt: plan.dt,
    stepError: plan.stepError,
    precision: plan.precision,
    warnings,
  };
}

export const solver: Solver<SwitchingOptions, SwitchingResult, SwitchingBlock, Flips> = {
  async run(job, lead) {
    const { options } = job;
    const { first, last } = readingsOf(options);
    if (last <= first || last > LIMITS.steps) {
      const wayOut = last <= first ? "fewer than two. Shorten sample" : `over ${LIMITS.steps}. Lengthen sample`;
      throw new ScenarioError([...job.place, "sample"], `The readings in the duration would be ${wayOut}.`);
    }
    const plan = await planRun(job, last * options.sample);
    function* blocks(): Generator<SwitchingBlock> {
      const { timeline, dt, precision } = plan;
      for (const share of sharesOf(plan, options.trajectories)) yield { plan: { timeline, dt, precision }, share };
    }
    const total: Flips = { trajectories: 0, intervals: 0, high: 0, switches: 0, trace: [] };
    for await (const flips of lead.blocks(blocks())) {
      for (const count of ["trajectories", "intervals", "high", "switches"] as const) total[count] += flips[count];
      total.trace.push(...flips.trace);
      lead.report({ done: total.trajectories, total: options.trajectories, unit: "trajectories" }, () =>
        resultOf(total, options, plan),
      );
    }
    return resultOf(total, options, plan);
  },
  block: runBlock,
  figures: switchingFigures,
};
