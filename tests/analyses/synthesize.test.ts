import { expect, test } from "vitest";
import { createInlineEngine } from "../../src/runtime/inline.ts";
import { checkScenario } from "../../src/scenario/parse.ts";
import { analyse, driven, expectNear } from "../support.ts";

const engine = createInlineEngine();
const search = { type: "synthesize", output: "cav.out1", input: "cav.in2", cost: "cav.a' * cav.a", starts: 4 };

function hot(circuit, n) {
  return {
    components: { ...circuit.components, bath: { type: "thermal", params: { n } } },
    wires: [...(circuit.wires ?? []), ["bath.out1", "cav.in3"]],
  };
}
const alone = (type, params) => ({ components: { cav: { type, params, position: { x: 40, y: 0 } } } });
const spring = alone("spring", { frequency: 100, damping: 0.01, n: 1000, K: [4, -4] });
const phonons = { cost: "cav.b' * cav.b" };
const mirrors = { kappa: [1, 2, 0.5], detuning: 0.7 };

async function wired(circuit, options, others = {}) {
  const scenario = checkScenario({ format: 1, ...circuit, analyses: { main: { ...search, ...options }, ...others } });
  const { result, figures } = await engine.run(scenario, "main", { figures: true });
  return { result, closed: checkScenario(figures[0].actions[0].scenario) };
}

test.each([
  ["a spring, with two modes", spring, { ...phonons, order: 2, starts: 1 }],
  ["a driven cavity", hot(driven("2 + i", "cavity", mirrors), 10), {}],
  ["a driven Kerr cavity", hot(driven(6, "kerr", { ...mirrors, chi: 0.02 }), 3), { order: 2 }],
  ["a quadrature", hot(driven(1, "cavity", mirrors), 2), { cost: "(cav.a + cav.a')^2" }],
  ["an unstable OPO", alone("opo", { kappa: [1, 1], epsilon: 1.5 }), {}],
  ["one mirror fed back on itself", hot(alone("cavity", mirrors), 5), { input: "cav.in1" }],
])("the wired circuit has the reported cost: %s", async (_, circuit, options) => {
  const { result, closed } = await wired(circuit, options);
  const { result: linear } = await engine.run(closed, "main");
  expectNear(linear.observe.cost, result.cost, 1e-5 * result.cost);
  expect(result.cost).toBeLessThan(result.uncontrolled ?? Infinity);
  expect(result.realizability).toBeLessThan(1e-6);
  expect(result.warnings).toEqual([]);
});

test("a cavity's controller does as well as the best ideal amplifier", async () => {
  const [k1, k2, k3, n] = [1, 3, 0.5, 100];
  const amplified = (r) => (k2 * Math.sinh(r) ** 2 + k3 * n) / (k1 + k2 + k3 + 2 * Math.sqrt(k1 * k2) * Math.cosh(r));
  const best = Math.min(...Array.from({ length: 4000 }, (_, k) => amplified(k / 1000)));
  const { cost, uncontrolled } = await analyse(hot(alone("cavity", { kappa: [k1, k2, k3] }), n), search);
  expectNear(cost, best, 1e-4 * best);
  expectNear(uncontrolled, (k3 * n) / (k1 + k2 + k3), 1e-9);
});

test("a second mode helps a spring, and a start does not depend on the others", async () => {
  const run = (options) => analyse(spring, { ...search, ...phonons, ...options });
  const one = await run({});
  expect((await run({ order: 2, starts: 2 })).cost).toBeLessThan(0.99 * one.cost);
  expect((await run({ starts: 2 })).costs[0]).toBe((await run({ starts: 1 })).cost);
});

test("the controller goes under the plant, and analyses that need its ports go", async () => {
  const { closed } = await wired(spring, phonons, { rival: search, model: { type: "slh" } });
  expect(closed.components.controller).toMatchObject({ position: { x: 40, y: 140 }, flip: true });
  expect(Object.keys(closed.analyses)).toEqual(["main", "model"]);
});

test("a wired port, and an unstable mode out of reach, are refused", async () => {
  await expect(analyse(driven(1, "cavity", mirrors), { ...search, input: "cav.in1" })).rejects.toThrow(/unwired/);
  const wild = { type: "opo", params: { kappa: [1], epsilon: 2 } };
  const components = { ...alone("cavity", mirrors).components, wild };
  await expect(analyse({ components }, { ...search, starts: 2 })).rejects.toThrow(/makes the loop stable/);
});
