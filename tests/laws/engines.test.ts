import { test } from "vitest";
import { buildCircuit } from "../../src/circuit/circuit.ts";
import { deriveEquations } from "../../src/circuit/equations.ts";
import { specialise } from "../../src/kernel/scheme.ts";
import { expectStepAsPlain } from "../kernel/plain-step.ts";
import { circuits, holds, moments } from "../random-circuits.ts";
import { analyse, expectNear } from "../support.ts";

const linearCircuits = (mostModes) => circuits({ resonators: ["cavity", "opo"], mostModes });

/** Amplitudes decay at a rate of at least 0.35, so 2e-4 of the start is left by then. */
const SETTLED = 25;
const STANDARD_ERRORS = 5;

function expectWithinErrors(sampled, exact) {
  for (const [name, { mean, stderr }] of Object.entries(sampled.observe))
    expectNear(mean.at(-1), exact(name), STANDARD_ERRORS * stderr.at(-1));
}

test("`master` finds the steady moments of `linear`", () =>
  holds(linearCircuits(2), 3, async ({ circuit, modes }) => {
    const observe = moments(modes);
    const gaussian = await analyse(circuit, { type: "linear", observe });
    const exact = await analyse(circuit, { type: "master", observe });
    for (const name in observe) expectNear(exact.observe[name].mean[0], gaussian.observe[name], 1e-4);
  }));

test("`wigner` settles at the moments of `linear`", () =>
  holds(linearCircuits(3), 6, async ({ circuit, modes }) => {
    const observe = moments(modes);
    const gaussian = await analyse(circuit, { type: "linear", observe });
    const sampled = await analyse(circuit, { type: "wigner", observe, times: [SETTLED], trajectories: 8000, seed: 1 });
    expectWithinErrors(sampled, (name) => gaussian.observe[name]);
  }));

test("`wigner` and `master` agree on the way there", () =>
  holds(linearCircuits(2), 5, async ({ circuit, modes }) => {
    const run = { observe: moments(modes), times: [0.8], initial: { [modes[0]]: "0.5 - 0.4i" } };
    const exact = await analyse(circuit, { type: "master", ...run });
    const sampled = await analyse(circuit, { type: "wigner", ...run, trajectories: 40_000, seed: 2 });
    expectWithinErrors(sampled, (name) => exact.observe[name].mean[0]);
  }));

test.each([
  ["single", 1e-4],
  ["double", 1e-11],
])("the kernel steps a circuit's equations as the plain evaluator does, in %s precision", (precision, tolerance) =>
  holds(circuits({ resonators: ["cavity", "kerr", "kerrOpo"] }), 15, ({ circuit }) => {
    const built = buildCircuit({ format: 1, analyses: {}, ...circuit });
    const { coordinates, drift, noise, increments } = deriveEquations(built, { ordering: "weyl" });
    const symbols = (list) => list.map(({ symbol }) => symbol);
    const sde = specialise({ state: symbols(coordinates), drift, noise, increments: symbols(increments) });
    expectStepAsPlain(sde, precision, tolerance);
  }),
);
