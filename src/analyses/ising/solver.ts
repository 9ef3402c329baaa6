import type { Lead, Solver } from "../definition.ts";
import { cacBlock, type CacInput, type CacOutput, runCac } from "./cac/run.ts";
import type { IsingOptions } from "./definition.ts";
import { isingFigures } from "./figures/index.ts";
import { type OpoBlock, runOpo, runOpoBlock } from "./opo/run.ts";
import type { Tally } from "./opo/tally.ts";
import type { IsingResult } from "./result.ts";

/** Each machine has blocks of its own kind, and the option `machine` tells which. */
export const solver: Solver<IsingOptions, IsingResult> = {
  run: (job, lead) =>
    job.options.machine === "cac"
      ? runCac(job, lead as Lead<IsingResult, CacInput, CacOutput>)
      : runOpo(job, lead as Lead<IsingResult, OpoBlock, Tally>),
  block: (job, input) =>
    job.options.machine === "cac" ? cacBlock(job, input as CacInput) : runOpoBlock(job, input as OpoBlock),
  figures: isingFigures,
};
