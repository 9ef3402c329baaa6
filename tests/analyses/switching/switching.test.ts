import { expect, test } from "vitest";
import { analyse, driven } from "../../support.ts";

const switching = (amplitude, options) =>
  analyse(driven(amplitude, "cavity", { kappa: 100 }), {
    type: "switching",
    signal: "-cav.a",
    thresholds: [-10, 10],
    sample: 1,
    discard: 10,
    duration: 80,
    trajectories: 3,
    ...options,
  });

test("a state that is driven to flip every 10 has a lifetime of half that", async () => {
  const result = await switching("mod(t + 0.5, 20) < 10 ? 100 : -100");
  expect(result).toMatchObject({ switches: 24, lifetime: 5, occupancy: 0.5, lowerBound: null });
  expect(result.trace.times.at(0)).toBe(10);
});

test("without a flip there is only a bound", async () => {
  expect(await switching(100)).toMatchObject({
    switches: 0,
    lifetime: null,
    stderr: null,
    lowerBound: 40,
    occupancy: 1,
  });
});

test("thresholds that are never reached bring a warning", async () => {
  const result = await switching(0);
  expect(result.occupancy).toBeNull();
  expect(result.warnings.join()).toMatch(/never reached/);
});

const SQUARE_WAVE = "mod(t + 0.5, 20) < 10 ? 100 : -100";

test("every stay of a square wave lasts its half period, and the density sums to one", async () => {
  const { times, counts, density } = (await switching(SQUARE_WAVE)).dwell;
  const width = times[1] - times[0];
  const bin = times.findIndex((time) => Math.abs(time - 10) < width / 2);
  expect(counts).toEqual(times.map((_, k) => (k === bin ? 21 : 0)));
  expect(density[bin] * width).toBeCloseTo(1, 12);
});

test("a cavity's quadrature forgets itself as exp(−κτ/2), whatever its mean", async () => {
  const { autocorrelation } = await analyse(driven(3, "cavity", { kappa: 0.2 }), {
    type: "switching",
    signal: "cav.a",
    thresholds: [-14, -13],
    sample: 0.5,
    discard: 150,
    duration: 1000,
    trajectories: 256,
  });
  expect(autocorrelation.lags.slice(7, 14)).toEqual([3.5, 4, 5, 6, 7, 8, 10]);
  for (const [k, lag] of autocorrelation.lags.entries())
    if (lag <= 40) expect(Math.abs(autocorrelation.values[k] - Math.exp(-0.1 * lag))).toBeLessThan(0.03);
});

test("statistics can be left out", async () => {
  const result = await switching(SQUARE_WAVE, { statistics: false });
  expect([result.dwell, result.autocorrelation]).toEqual([undefined, undefined]);
});

test("a run stops at the wanted error, or warns that the cap came first", async () => {
  const reached = await switching(SQUARE_WAVE, { relativeError: 0.05, trajectories: 256 });
  expect(reached).toMatchObject({ trajectories: 64, switches: 512, warnings: [] });
  const uncapped = await switching(SQUARE_WAVE, { relativeError: 0.05, trajectories: undefined });
  expect(uncapped.stderr / uncapped.lifetime).toBeLessThanOrEqual(0.05);
  const capped = await switching(SQUARE_WAVE, { relativeError: 0.05 });
  expect(capped.warnings.join()).toMatch(/needs 400 flips.*cap of 3/);
  await expect(switching(0, { trajectories: undefined })).rejects.toThrow(/unless relativeError/);
});
