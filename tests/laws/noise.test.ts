import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { circuits, holds } from "../random-circuits.ts";
import { analyse, expectNear } from "../support.ts";

const omega = [-2, -0.6, 0, 0.3, 1.1];

test("passive circuits stay at vacuum noise, inside and out", () =>
  holds(circuits({ resonators: ["cavity"], sources: ["laser", "laser"] }), 25, async ({ circuit, output }) => {
    const { covariance, noiseMin, noiseMax } = await analyse(circuit, { type: "linear", output, omega });
    covariance.forEach((row, j) => row.forEach((entry, k) => expectNear(entry, Number(j === k), 1e-9)));
    for (const noise of [...noiseMin, ...noiseMax]) expectNear(noise, 1, 1e-9);
  }));

/** The least eigenvalue of V + iΩ, from the real matrix [[V, −Ω], [Ω, V]], which has the same ones. */
function uncertaintyMargin(covariance) {
  const V = new Matrix(covariance);
  const form = Matrix.eye(V.rows / 2).kroneckerProduct([
    [0, 1],
    [-1, 0],
  ]);
  const real = Matrix.eye(2)
    .kroneckerProduct(V)
    .add(
      new Matrix([
        [0, -1],
        [1, 0],
      ]).kroneckerProduct(form),
    );
  return Math.min(...new EigenvalueDecomposition(real, { assumeSymmetric: true }).realEigenvalues);
}

test.each([
  ["cold", ["laser"]],
  ["warm", ["laser", "thermal"]],
])("%s circuits that squeeze keep to the uncertainty bound, inside and out", async (_, sources) => {
  let leastNoise = 1;
  await holds(circuits({ resonators: ["opo", "kerr", "kerrOpo"], sources }), 20, async ({ circuit, output }) => {
    const { covariance, noiseMin, noiseMax } = await analyse(circuit, { type: "linear", output, omega });
    expect(uncertaintyMargin(covariance)).toBeGreaterThan(-1e-9);
    noiseMin.forEach((least, k) => expect(least * noiseMax[k]).toBeGreaterThan(1 - 1e-9));
    leastNoise = Math.min(leastNoise, ...noiseMin);
  });
  expect(leastNoise).toBeLessThan(0.95);
});
