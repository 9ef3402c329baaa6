import { expect, test } from "vitest";
import { analyse, driven, expectNear } from "../support.ts";

const follow = (circuit, from, to, p: number | string = 1) =>
  analyse(
    { params: { p }, ...circuit },
    { type: "continuation", param: "p", from, to, observe: { n: "cav.a' * cav.a" } },
  );
const opo = (params) => ({ components: { cav: { type: "opo", params: { kappa: 1, ...params } } } });

test.each([
  [-1.5, 0, 30],
  [-1.5, 3000, 0],
  [-0.8662, 0, 30],
])("a Kerr cavity at Δ = %f folds where d(drive²)/dn = 0, from %f to %f", async (detuning, from, to) => {
  const result = await follow(driven("p", "kerr", { kappa: 1, detuning, chi: 0.002 }), from, to, "2*3");
  const shifts = [1, -1].map((sign) => (-2 * detuning + sign * Math.sqrt(detuning ** 2 - 0.75)) / 3);
  expect([result.branches.length, result.folds.length, result.hopfs, result.warnings]).toEqual([1, 2, [], []]);
  shifts.forEach((u, k) => expectNear(result.folds[k].at, Math.sqrt((u / 0.002) * (0.25 + (detuning + u) ** 2)), 1e-7));
});

test("an OPO oscillates on a closed loop between Δ = ±√(ε² − κ²/4)", async () => {
  const result = await follow(opo({ epsilon: 1, beta: 0.01, detuning: "p" }), -2, 2);
  expect([result.branches.length, result.pitchforks.length, result.folds, result.warnings]).toEqual([2, 2, [], []]);
  [-1, 1].forEach((sign, k) => expectNear(result.pitchforks[k].at, sign * Math.sqrt(0.75), 1e-7));
});

test("two equal OPOs cross threshold together, into eight more states", async () => {
  const { cav } = opo({ epsilon: "p", beta: 0.01 }).components;
  const result = await follow({ components: { cav, twin: cav } }, 0, 1);
  expect([result.pitchforks.length, result.folds, result.hopfs]).toEqual([1, [], []]);
  expectNear(result.pitchforks[0].at, 0.5, 1e-7);
  expect(result.branches.flatMap(({ at }) => at).filter((at) => at === 1)).toHaveLength(9);
});

test("a free phase is warned of", async () => {
  const cav = { type: "ndopo", params: { kappaA: 1, kappaB: 1, epsilon: "p", beta: 0.01 } };
  const result = await follow({ components: { cav } }, 0, 1);
  expectNear(result.pitchforks[0].at, 0.5, 1e-7);
  expect(result.warnings.join()).toMatch(/free phase/);
});

test("a seeded OPO without saturation runs off to infinity at threshold", async () => {
  const result = await follow(driven("1 + 2*i", "opo", { kappa: 1, epsilon: "p" }), 0, 1);
  expect(result.warnings).toEqual(["A branch runs off to infinity near 0.5."]);
});

test("a rate may start at 0, but not below, and a range may not be empty", async () => {
  const cavity = driven(1, "cavity", { kappa: ["p", 1] });
  const { branches, warnings } = await follow(cavity, 0, 2);
  expect([branches.length, warnings]).toEqual([1, []]);
  branches[0].at.forEach((p, k) => expectNear(branches[0].observe.n[k], (4 * p) / (1 + p) ** 2, 1e-7));
  await expect(follow(cavity, -1, 2)).rejects.toThrow(/p = -1|p = −1/);
  await expect(follow(cavity, 1, 1)).rejects.toThrow(/empty/);
});

test("the branches of a ring of four Kerr cavities hold all 3⁴ states", async () => {
  const names = ["cav", "c1", "c2", "c3"];
  const kerr = { type: "kerr", params: { kappa: [0.9, 0.02, 0.02, 0.02, 0.02], detuning: -1.5, chi: 0.002 } };
  const laser = { type: "laser", params: { amplitude: "p" } };
  const components = Object.fromEntries(
    names.flatMap((name) => [
      [name, kerr],
      [`${name}_pump`, laser],
    ]),
  );
  const wires = names.flatMap((name, k) => [
    [`${name}_pump.out1`, `${name}.in1`],
    [`${name}.out2`, `${names[(k + 1) % 4]}.in3`],
    [`${name}.out4`, `${names[(k + 3) % 4]}.in5`],
  ]);
  const { branches } = await follow({ components, wires }, 0, 30);
  const crossings = branches.flatMap(({ at }) => at.filter((p, k) => k > 0 && p > 17 !== at[k - 1] > 17));
  expect(crossings).toHaveLength(81);
}, 30_000);
