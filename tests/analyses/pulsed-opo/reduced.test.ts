import { expect, test } from "vitest";
import { analyse, expectNear } from "../../support.ts";

const run = (model, options = {}) => analyse({}, { type: "pulsed-opo", model, ...options });

test.each([
  ["nonlinear-eigenmodes", 2, 1.1, 3.72],
  ["nonlinear-eigenmodes", 10, 1.03, 0.68],
  ["nonlinear-eigenmodes", 20, 1.3, 7.03],
  ["sech", 1, 1.1, 1.55],
  ["box", 1, 1.1, 2.5],
])("%s (%i modes) at p = %f holds %f × 10⁵ photons", async (model, modes, pump, photons) => {
  expectNear((await run(model, { modes, pump, roundTrips: 800 })).photons / 1e5, photons, 0.01 * photons);
});

test("one mode settles at g₀/β photons", async () => {
  const { photons, gains, state } = await run("nonlinear-eigenmodes", { modes: 1 });
  const beta = (5.16e-5 ** 2 * 40 * 2.33) / (4 * 0.329 * Math.log(3.33));
  expectNear((photons * beta) / gains[0], 1, 1e-5);
  expect(state).toBe("settled");
});

test("the first gain vanishes at the threshold", async () => {
  const { threshold } = await run("eigenmodes", { phi2: -0.079 });
  expectNear(threshold, 1.0349, 1e-4);
  expectNear((await run("eigenmodes", { phi2: -0.079, pump: threshold })).gains[0], 0, 2e-5);
});

test("a smooth pump gives equal pairs of nondegenerate modes", async () => {
  const { gains } = await run("eigenmodes", { pumpShape: "gaussian", pump: 1.5, phi2: -0.079, phi0: 0.6, modes: 4 });
  expectNear(gains[0], gains[1], 1e-6);
  expect(gains[1] - gains[2]).toBeGreaterThan(1e-3);
});

test("the automatic grid agrees with a much larger one", async () => {
  const fibre = { phi2: -0.316, pump: 1.2 };
  const [chosen, large] = [
    await run("eigenmodes", fibre),
    await run("eigenmodes", { ...fibre, window: 210, points: 4096 }),
  ];
  chosen.gains.forEach((gain, k) => expectNear(gain, large.gains[k], 5e-5));
});

test("the box lasts (1 − 1/p) of the pump, and is dark below threshold", async () => {
  expectNear((await run("box", { pump: 2 })).duration, 13.16 / 2, 1e-9);
  expect(await run("box", { pump: 0.9 })).toMatchObject({ photons: 0, duration: 0, centroid: null });
});

test.each([
  ["eigenmodes", { window: 2 }, /time window/],
  ["eigenmodes", { delay: 0.01 }, /leaves out delay/],
  ["nonlinear-eigenmodes", { modes: 2, pump: 1.3 }, /more eigenmodes/],
  ["sech", { pump: 1.3 }, /just above threshold/],
  ["box", { pump: 1.03 }, /far above threshold/],
])("%s warns of %j", async (model, options, warning) => {
  expect((await run(model, options)).warnings.join()).toMatch(warning);
});

test.each([
  ["sech", { phi2: 0, beta2: 0 }, /collapses/],
  ["box", { pumpShape: "gaussian" }, /box pump/],
  ["box", { pumpWidth: 5 }, /walk-off/],
])("%s refuses %j", (model, options, error) => expect(run(model, options)).rejects.toThrow(error));
