import { describe, expect, test } from "vitest";
import { analyse, driven, expectNear } from "../support.ts";

const DETECTIONS = ["counting", "homodyne", "heterodyne"];
const observe = { a: "cav.a", n: "cav.a' * cav.a" };
const run = (circuit, options) => analyse(circuit, { type: "trajectories", observe, ...options });
const qubit = (L, H) => ({ components: { q: { type: "custom", params: { modes: { s: "qubit" }, L, H } } } });

describe.each(DETECTIONS)("%s", (detection) => {
  test("a driven cavity stays coherent, with automatic levels and steps", async () => {
    const circuit = driven(3, "cavity", { kappa: [1] });
    const result = await run(circuit, { detection, times: [1, 6], trajectories: 2, traces: 1 });
    result.times.forEach((t, k) => {
      const alpha = -6 * (1 - Math.exp(-t / 2));
      expectNear(result.observe.a.mean[k], alpha, 1e-3 * -alpha);
    });
    expect(result.truncation["cav.a"]).toBeLessThan(1e-4);
    expect(result.warnings).toEqual([]);
  });

  test("a laser's record has shot noise", async () => {
    const circuit = { components: { src: { type: "laser", params: { amplitude: "1 + 2i" } } } };
    const options = { detection, observe: {}, port: "src.out1", angle: Math.PI / 2, times: [2], trajectories: 1500 };
    const { record } = await run(circuit, options);
    const [mean, variance] = { counting: [10, 10], homodyne: [8, 2], heterodyne: [{ re: 2, im: 4 }, 2] }[detection];
    expectNear(record.mean[0], mean, 4 * record.stderr[0]);
    expectNear(record.variance[0], variance, 0.15 * variance);
  });

  test("a modulated, blockaded cavity follows the master equation", async () => {
    const circuit = driven("1.5 * sin(2*t) * (t < 2)", "kerr", { kappa: [1, 0.5], detuning: 0.5, chi: 12 });
    const exact = await analyse(circuit, { type: "master", observe, times: [1, 2.5] });
    const result = await run(circuit, { detection, times: [1, 2.5], trajectories: 200 });
    for (const name of ["a", "n"]) {
      const { mean, stderr } = result.observe[name];
      mean.forEach((value, k) => expectNear(value, exact.observe[name].mean[k], 4 * stderr[k] + 1e-3));
    }
  });
});

test("a pulse turns a closed qubit by its area, however narrow it is", async () => {
  const circuit = qubit(undefined, "50 * exp(-((t - 3)/0.01)^2) * (s + s')");
  const result = await run(circuit, { observe: { p: "q.s' * q.s" }, times: [10], trajectories: 1 });
  expectNear(result.observe.p.mean[0], Math.sin(0.5 * Math.sqrt(Math.PI)) ** 2, 1e-4);
  expect(result.observe.p.stderr).toEqual([null]);
});

test("an excited atom clicks once, at an exponential time that the steps do not affect", async () => {
  const options = { observe: {}, initial: { "q.s": 1 }, port: "q.out1", times: [30], trajectories: 400, traces: 400 };
  const { clicks } = (await run(qubit(["sqrt(2) * s"], 0), options)).record;
  const other = (await run(qubit(["sqrt(2) * s"], 0), { ...options, times: [0.1, 0.37, 30] })).record.clicks;
  expect(clicks.every(({ length }) => length === 1)).toBe(true);
  expectNear(clicks.flat().reduce((a, b) => a + b) / 400, 0.5, 0.1);
  clicks.forEach(([time], k) => expectNear(time, other[k][0], 1e-5));
});

test("too few levels bring a warning", async () => {
  const options = { times: [3], trajectories: 2, levels: { "cav.a": 4 } };
  expect((await run(driven(1, "cavity", { kappa: [1] }), options)).warnings.join()).toMatch(/Too few levels/);
});

test("a wired port and a huge space are refused", async () => {
  const [circuit, options] = [driven(1, "cavity", { kappa: [1] }), { times: [1], trajectories: 1 }];
  await expect(run(circuit, { ...options, port: "src.out1" })).rejects.toThrow(/is wired/);
  await expect(run(circuit, { ...options, levels: { "cav.a": 1e6 } })).rejects.toThrow(/limit is 200000/);
});
