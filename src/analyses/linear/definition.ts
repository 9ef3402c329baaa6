import { grid } from "../../fields/collections.ts";
import type { Values } from "../../fields/field.ts";
import { port } from "../../fields/references.ts";
import { integer, optional } from "../../fields/values.ts";
import { LIMITS } from "../../input/limits.ts";
import { defineAnalysis, type Outline } from "../definition.ts";
import { observe } from "../options.ts";
import { denseWorkload, SEARCH_FACTORISATIONS } from "../workload.ts";

const FREQUENCIES = { from: -3, to: 3, points: 301 };

const options = {
  output: optional(port("any", { summary: "The port whose light is measured." })),
  input: optional(port("any", { summary: "The port where a small signal is added, for the gain." })),
  omega: optional(grid({ summary: "Frequencies, measured from the carrier.", tex: "\\omega", initial: FREQUENCIES })),
  observe,
  state: integer({
    summary: "Which stable state to linearise about, counting from 0.",
    min: 0,
    max: LIMITS.fixedPoints - 1,
    default: 0,
  }),
};

export type LinearOptions = Values<typeof options>;

const isMeasurable = ({ outputs, variables }: Outline): boolean =>
  outputs.length > 0 && variables.every(({ kind }) => kind !== "qubit");

export const linear = defineAnalysis({
  type: "linear",
  title: "Linear response",
  summary: "Small signals and quantum noise about a stable state: gain, squeezing and Gaussian averages.",
  options,
  starters: [
    {
      title: "Noise spectrum",
      summary: "The most and least noisy quadratures of an output, against the vacuum.",
      stem: "noise",
      options: (outline) => (isMeasurable(outline) ? { output: outline.outputs[0], omega: FREQUENCIES } : undefined),
    },
    {
      title: "Transmission and gain",
      summary: "How a small signal passes from an input to an output.",
      stem: "gain",
      options: (outline) =>
        isMeasurable(outline) && outline.inputs.length > 0
          ? { input: outline.inputs[0], output: outline.outputs[0], omega: FREQUENCIES }
          : undefined,
    },
  ],
  workload: ({ circuit, options: { omega = [] } }) => denseWorkload(circuit, SEARCH_FACTORISATIONS + 4 * omega.length),
  load: async () => (await import("./solver.ts")).solver,
});
