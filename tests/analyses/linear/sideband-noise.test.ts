import { expect, test } from "vitest";
import amplifier from "../../../src/examples/caves-bound.json";
import { analyse, expectNear } from "../../support.ts";

const omega = [-1.84, -0.7, 0, 0.7, 1.84];

test("a non-degenerate OPO meets the Caves bound", async () => {
  const params = { kappaA: 1, kappaB: 1, detuningA: 0.7, detuningB: -0.7, epsilon: 0.4 };
  const { transfer, sidebandNoise } = await analyse(
    { components: { opo: { type: "ndopo", params } } },
    { type: "linear", input: "opo.in1", output: "opo.out1", omega },
  );
  transfer.forEach(({ re, im }, k) => expectNear(sidebandNoise[k], 2 * (re * re + im * im) - 1, 1e-9));
});

test("the two sidebands share the noise of two conjugate quadratures, unevenly", async () => {
  const { sidebandNoise, noiseMax, noiseMin, warnings } = await analyse(amplifier, {
    type: "linear",
    output: "cav.out1",
    omega,
    show: ["caves"],
  });
  expectNear(sidebandNoise[0] + sidebandNoise[4], noiseMax[4] + noiseMin[4], 1e-8);
  expect(sidebandNoise[4]).toBeGreaterThan(5 * sidebandNoise[0]);
  expect(warnings).toContainEqual(expect.stringContaining("Caves"));
});
