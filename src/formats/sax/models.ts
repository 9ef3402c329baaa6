/** The models that have a counterpart here. Each carries light between its left side and its right, either way. */
import { ScenarioError } from "../../input/error.ts";
import { listWords, nearestName, quote } from "../../input/wording.ts";
import type { Instance } from "./netlist.ts";

export interface Model {
  kind: "waveguide" | "bend" | "attenuator" | "coupler" | "ring" | "splitter";
  /** What is assumed by taking the name to mean this model. */
  caveat?: string;
}

const IDEAL_MMI = "Taken as ideal, whatever the geometry (SAX's own MMIs lose 0.3 dB and depend on the wavelength)";

const MODELS = new Map<string, Model>([
  ["straight", { kind: "waveguide" }],
  ["bend", { kind: "waveguide" }],
  ["bend_euler", { kind: "bend" }],
  ["bend_circular", { kind: "bend" }],
  ["attenuator", { kind: "attenuator" }],
  ["coupler_ideal", { kind: "coupler" }],
  ["mmi2x2_ideal", { kind: "coupler" }],
  ["coupler", { kind: "coupler", caveat: `Taken as "coupler_ideal" (SAX's own "coupler" depends on the wavelength)` }],
  ["mmi2x2", { kind: "coupler", caveat: IDEAL_MMI }],
  ["coupler_ring", { kind: "ring", caveat: "Taken as an ideal coupler between two bends, with a bus of no length" }],
  ["splitter_ideal", { kind: "splitter" }],
  ["mmi1x2_ideal", { kind: "splitter" }],
  ["mmi1x2", { kind: "splitter", caveat: IDEAL_MMI }],
]);

export const modelOf = ({ component }: Instance): Model => MODELS.get(component) as Model;

export function refuseUnknownModels(instances: Instance[]): void {
  const unknown = instances.filter(({ component }) => !MODELS.has(component));
  if (unknown.length === 0) return;
  const names = [...new Set(unknown.map(({ component }) => quote(component)))];
  const meant = names.length === 1 && nearestName(unknown[0].component, MODELS.keys());
  const wayOut = meant ? `Did you mean "${meant}"?` : `The models are ${[...MODELS.keys()].join(", ")}.`;
  throw new ScenarioError([...unknown[0].place, "component"], `There is no model for ${listWords(names)}. ${wayOut}`);
}

/** SAX's names for the ports, in the order of gdsfactory's o1, o2, …: clockwise from the lower left. */
export function portsOf(instance: Instance): string[] {
  const { kind } = modelOf(instance);
  if (kind === "coupler" || kind === "ring") return ["in0", "in1", "out1", "out0"];
  return kind === "splitter" ? ["in0", "out1", "out0"] : ["in0", "out0"];
}
