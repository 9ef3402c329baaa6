import { expect, test } from "vitest";
import { realizabilityError } from "../../../src/analyses/linear/state-space.ts";
import { analyse, driven, part } from "../steady/circuits.ts";

const linear = (circuit, options = {}) => analyse(circuit, { type: "linear", ...options });
const path = { input: "c.in1", output: "c.out1" };
const ids = ({ figures }) => figures.map(({ id }) => id);

test("a pair at a fraction x of threshold has the negativity ln(1 + x)", async () => {
  const circuit = { components: { c: part("ndopo", { kappaA: 1, kappaB: 1, epsilon: 0.3 }) }, wires: [] };
  const result = await linear(circuit, { modes: ["c.b", "c.a"] });
  expect(result.logNegativity).toBeCloseTo(Math.log(1.6), 12);
  expect(ids(result)).toEqual(["pair", "ellipses"]);
  await expect(linear(circuit, { modes: ["c.a", "c.a"] })).rejects.toThrow(/twice/);
});

test("a Kerr cavity with two-photon loss is realizable, and damping without noise is not", async () => {
  const { realizability } = await linear(driven(part("kerr", { kappa: [1, 0.5], chi: 0.02, beta: 0.01 }), 3));
  expect(realizability).toBeLessThan(1e-12);
  expect(
    realizabilityError(
      [
        [-1, 0],
        [0, -1],
      ],
      [[], []],
      [],
      [],
    ),
  ).toBe(2);
});

test("matrices are copied as code, and drawn only when there is no spectrum", async () => {
  const circuit = driven(part("cavity", { kappa: 4, detuning: 3 }));
  const { figures, warnings } = await linear(circuit, path);
  const [numpy, matlab] = figures[0].actions.map(({ text }) => text);
  expect(numpy).toContain("A = np.array([\n    [-2, 3],\n    [-3, -2],\n])");
  expect(matlab).toContain("C = [\n    2, 0\n    0, 2\n];");
  expect(warnings).toEqual([]);
  expect(ids(await linear(circuit, { ...path, omega: [0] }))).toEqual(["gain", "noise"]);
});

test("the Bode plot finds a sharp resonance, and its phase turns once", async () => {
  const result = await linear(driven(part("cavity", { kappa: 0.01, detuning: 100 })), {
    ...path,
    show: ["bode", "poles"],
  });
  expect(ids(result)).toEqual(["bode-gain", "bode-phase", "poles"]);
  const [above, below] = result.figures[1].layers.map(({ y }) => Math.abs(y.at(-1) - y[0]));
  expect([above, below]).toEqual([expect.closeTo(360, 1), expect.closeTo(0, 1)]);
  expect(result.poles[0]).toEqual({ re: expect.closeTo(-0.005, 10), im: expect.closeTo(100, 10) });
});
