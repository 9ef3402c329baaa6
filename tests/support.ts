import { expect } from "vitest";
import { createInlineEngine } from "../src/runtime/inline.ts";
import { checkScenario } from "../src/scenario/parse.ts";

const engine = createInlineEngine();

/** Runs one analysis on a circuit, which is the rest of a scenario. */
export async function analyse(circuit, analysis) {
  const { result } = await engine.run(checkScenario({ format: 1, ...circuit, analyses: { main: analysis } }), "main");
  return result;
}

/** A laser that drives channel 1 of the component `cav`. */
export function driven(amplitude, type, params) {
  return {
    components: { src: { type: "laser", params: { amplitude } }, cav: { type, params } },
    wires: [["src.out1", "cav.in1"]],
  };
}

/** Expects two real or complex numbers to be within `tolerance` of each other. */
export function expectNear(got, want, tolerance) {
  const [a, b] = [got, want].map((z) => (typeof z === "number" ? { re: z, im: 0 } : z));
  const label = `${JSON.stringify(got)} against ${JSON.stringify(want)}`;
  expect(Math.hypot(a.re - b.re, a.im - b.im), label).toBeLessThanOrEqual(tolerance);
}
