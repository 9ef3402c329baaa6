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
