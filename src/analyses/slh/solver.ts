import { reduceCircuit } from "../../circuit/reduce.ts";
import type { Solver } from "../definition.ts";
import { frozenTimeWarnings } from "../time-dependence.ts";
import { slhFigures } from "./figures.ts";
import { slhResult, type SlhResult } from "./result.ts";

export const solver: Solver<object, SlhResult> = {
  run: async ({ circuit, place }) => slhResult(reduceCircuit(circuit, place), frozenTimeWarnings(circuit)),
  figures: slhFigures,
};
