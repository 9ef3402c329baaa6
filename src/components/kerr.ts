import { plus, times } from "../algebra/operator.ts";
import { slh } from "../algebra/slh.ts";
import type { Values } from "../fields/field.ts";
import { cavityParams, mirrors, singleMode } from "./cavity.ts";
import { defineComponent, type Model, type ModelTools } from "./definition.ts";
import { beta, chi } from "./parameters.ts";
import { bath, energy, selfKerr } from "./terms.ts";

export const kerrParams = { ...cavityParams, chi, beta };

export function kerrModel(params: Values<typeof kerrParams>, tools: ModelTools<"a">): Model {
  const { a } = tools.modes;
  return slh({
    L: [...mirrors(params, tools), ...bath(params.beta, times(a, a))],
    H: plus(energy(params.detuning, a), selfKerr(params.chi, a)),
  });
}

export const kerr = defineComponent({
  type: "kerr",
  title: "Kerr cavity",
  summary: "A cavity whose resonance moves with its photon number, with two-photon absorption.",
  shelf: "Cavities",
  stem: "kerr",
  params: kerrParams,
  starter: { kappa: [1], detuning: -0.5, chi: 0.01 },
  ...singleMode,
  model: kerrModel,
});
