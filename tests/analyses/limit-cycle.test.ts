import { expect, test } from "vitest";
import { analyse, driven, expectNear } from "../support.ts";

const cycleOf = (circuit, options = {}) => analyse(circuit, { type: "limit-cycle", ...options });
const opo = (epsilon, detuning = 0.7, beta = 2e-4) => ({
  type: "ndopo",
  params: { kappaA: 1, kappaB: 1, detuningA: detuning, detuningB: -detuning, epsilon, beta },
});
const GAAS = { kappa: [0.5], detuning: -1, eta: 0.5, beta: 7.9e-5, delta: 2.7e-3, gamma: 1.2 };
const gaas = (drive) => driven(drive, "free-carrier", GAAS);

test.each([0.50002, 0.501, 0.6, 2])("the OPO meets its bound at ε = %f", async (epsilon) => {
  const cycle = await cycleOf({ components: { opo: opo(epsilon) } }, { observe: { a: "opo.a" }, ports: ["opo.in1"] });
  const photons = (2 * epsilon - 1) / 2e-4;
  expectNear(cycle.frequency, 0.7, 1e-7);
  expectNear(cycle.observe.a.upper ** 2 / photons, 1, 1e-4);
  expectNear(cycle.mu["opo.in1"].upper * 2 * Math.sqrt(photons), 1, 1e-4);
  expectNear(cycle.diffusion * 8 * photons, 1, 1e-4);
  expectNear(cycle.bound * 8 * photons, 1, 1e-4);
});

test("a cycle ten thousand times slower than the decay is found", async () => {
  const cycle = await cycleOf({ components: { opo: opo(0.6, 1e-4) } });
  expectNear(cycle.frequency, 1e-4, 1e-10);
  expectNear(cycle.diffusion * 8000, 1, 1e-4);
});

test("just above a Hopf point there is a small cycle, and just below only a slow spiral", async () => {
  const cycle = await cycleOf(gaas(78.41), { observe: { a: "cav.a" } });
  expectNear(cycle.observe.a.upper / Math.sqrt(78.41 - 78.4025), 5.65, 0.05);
  expect((await cycleOf(gaas(78.4))).found).toBe(false);
});

test("rest, runaway and two unrelated frequencies are no cycles", async () => {
  const motionOf = async (components) => (await cycleOf({ components })).motion;
  expect(await motionOf({ opo: opo(0.4) })).toBe("rests");
  expect(await motionOf({ opo: opo(0.6, 0) })).toBe("rests");
  expect(await motionOf({ opo: opo(0.6, 0.7, 0) })).toBe("diverges");
  expect(await motionOf({ one: opo(0.6, 1), two: opo(0.6, Math.SQRT2) })).toBe("unsettled");
});

test("frequencies in the ratio 2 : 3 repeat together, but have no single phase", async () => {
  const cycle = await cycleOf({ components: { one: opo(0.6, 1), two: opo(0.6, 1.5) } });
  expectNear(cycle.frequency, 0.5, 1e-6);
  expect(cycle.diffusion).toBeNull();
  expect(cycle.warnings[0]).toMatch(/family/);
});

test("a circuit that depends on t is refused", async () => {
  await expect(cycleOf(gaas("100 + sin(t)"))).rejects.toThrow(/depends on t/);
});

test("Wigner runs lose their phase at the rate D", async () => {
  const { diffusion, observe } = await cycleOf(gaas(100), { observe: { a: "cav.a" } });
  const period = (2 * Math.PI) / 2.27873793;
  // |⟨a e^(iξ)⟩| falls as exp(−Dt/2). It is read over one period, early and late.
  const turn = Array.from({ length: 8 }, (_, k) => k / 8);
  const times = [20, 220].flatMap((start) => turn.map((part) => (start + part) * period));
  const run = await analyse(gaas(100), {
    type: "wigner",
    observe: { a: "cav.a" },
    times,
    trajectories: 1500,
    dt: 0.05,
  });
  const [early, late] = [0, 8].map((first) => {
    const turned = turn.map((part, k) => {
      const [{ re, im }, c, s] = [
        run.observe.a.mean[first + k],
        Math.cos(2 * Math.PI * part),
        Math.sin(2 * Math.PI * part),
      ];
      return [re * c - im * s, re * s + im * c];
    });
    return Math.hypot(...[0, 1].map((side) => turned.reduce((total, z) => total + z[side] / 8, 0)));
  });
  expect(early).toBeLessThan(observe.a.upper);
  expectNear((2 * Math.log(early / late)) / (200 * period) / diffusion, 1, 0.15);
});

test("a warm idler raises the diffusion, and the bound counts only the unwired input", async () => {
  const components = { opo: opo(0.6), bath: { type: "thermal", params: { n: 1 } } };
  const cycle = await cycleOf({ components, wires: [["bath.out1", "opo.in2"]] });
  expectNear(cycle.bound * 8000, 0.5, 1e-4);
  expectNear(cycle.diffusion * 8000, 2, 1e-4);
});

const classical = (drifts) => ({
  components: {
    s: {
      type: "custom",
      params: { variables: Object.fromEntries(Object.entries(drifts).map(([name, drift]) => [name, { drift }])) },
    },
  },
});

test("Rössler's cycle doubles its period twice on the way to chaos", async () => {
  const rossler = (c) =>
    cycleOf(classical({ x: "-y - z", y: "x + 0.1*y", z: `0.1 + z*(x - ${c})` }), { initial: { "s.x": 5 } });
  for (const [c, loops] of [
    [4, 1],
    [5.3, 1],
    [6, 2],
    [8.5, 4],
  ])
    expectNear((await rossler(c)).frequency * loops, 1.04, 0.02);
  expect((await rossler(18)).motion).toBe("unsettled");
});

test("a stiff relaxation cycle has van der Pol's period", async () => {
  const cycle = await cycleOf(classical({ x: "1000*(x - x^3/3 - y)", y: "x/1000" }));
  expectNear((2 * Math.PI) / cycle.frequency, (3 - 2 * Math.LN2) * 1000 + 7.0143 / 10, 0.02);
  expectNear(cycle.multipliers[0], 1, 1e-3);
});
