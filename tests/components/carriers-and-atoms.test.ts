import { expect, test } from "vitest";
import { buildCircuit } from "../../src/circuit/circuit.ts";
import { minus } from "../../src/algebra/operator.ts";
import { weylOrdered } from "../../src/algebra/symbol.ts";
import { magnitude } from "../../src/expression/scalar.ts";
import { analyse, driven, expectNear } from "../support.ts";

const atoms = buildCircuit({ format: 1, components: { e: { type: "atom-cavity" } }, analyses: {} });
const read = (text) => atoms.names.operator(text.replace(/\b(sm|sz)\b/g, "e.$1"), []);
const expectSame = (A, B) =>
  expect([...minus(A, B).values()].filter((term) => magnitude(term.coefficient) > 1e-9)).toEqual([]);

test.each([
  ["sm' * sm - sm * sm'", "sz"],
  ["sz * sm - sm * sz", "-2 * sm"],
  ["(sm^2 * sz^2) * (sm'^2 * sz)", "sm * ((sm * sz) * (sz * sm') * (sm' * sz))"],
  ["(sm * sz * sm' * sm)'", "sm' * sm * sz * sm'"],
])("for a collective spin, %s is %s", (left, right) => expectSame(read(left), read(right)));

test("a symmetrised product of spin operators is its own symbol", () => {
  expectSame(weylOrdered(read("sm' * sm")), read("sm' * sm + sz / 2"));
  expectSame(weylOrdered(read("(sz^2 * sm + sz * sm * sz + sm * sz^2) / 3")), read("sz^2 * sm"));
});

test("atoms in the dark stay in their ground state, in the linear theory too", async () => {
  const circuit = driven(0, "atom-cavity", { kappa: 1, g: 0.02, atoms: 500, gammaParallel: 0.4, gammaNr: 0.3 });
  const { observe } = await analyse(circuit, {
    type: "linear",
    observe: { up: "cav.sm' * cav.sm", down: "cav.sm * cav.sm'", n: "cav.a' * cav.a" },
  });
  expectNear(observe.up, 0, 1e-8);
  expectNear(observe.down, 500, 1e-8);
  expectNear(observe.n, 0, 1e-10);
});

test("a few atoms bring a warning", async () => {
  const { warnings } = await analyse(driven(1, "atom-cavity", { kappa: 1, g: 0.1, atoms: 3 }), {
    type: "wigner",
    times: [1],
    trajectories: 4,
  });
  expect(warnings.join()).toMatch(/at least 20 atoms/);
});

const optics = { detuning: -1.2, eta: 0.2, delta: 0.014, gamma: 1.2 };

test("a custom variable gives the fixed points of the free-carrier cavity", async () => {
  const steady = { type: "steady", observe: { N: "cav.N" } };
  const builtIn = await analyse(driven(13.5, "free-carrier", { kappa: 0.8, ...optics }), steady);
  const own = {
    modes: { a: "boson" },
    L: ["sqrt(0.8) * a", "sqrt(eta) * a"],
    H: "(detuning + delta * N) * a' * a",
    variables: { N: { drift: "eta * a' * a - gamma * N" } },
  };
  const { states } = await analyse(driven(13.5, "custom", { ...own, ...optics }), steady);
  expect(states.map(({ stable }) => stable)).toEqual([true, false, true]);
  states.forEach(({ observe }, k) => expectNear(observe.N, builtIn.states[k].observe.N, 1e-7));
});

test("custom variables take any function, and share the noise that they name", async () => {
  const variables = {
    x: { drift: "-tanh(x)", sharedNoise: { w: 1 } },
    y: { drift: "-tanh(y)", sharedNoise: { w: -1 } },
  };
  const circuit = { components: { c: { type: "custom", params: { variables } } } };
  const { observe } = await analyse(circuit, {
    type: "wigner",
    observe: { xx: "c.x^2", gap: "(c.x + c.y)^2" },
    times: [25],
    trajectories: 4000,
  });
  // The stationary density is sech²(x)/2, whose variance is π²/12.
  expectNear(observe.xx.mean[0], Math.PI ** 2 / 12, 4 * observe.xx.stderr[0]);
  expectNear(observe.gap.mean[0], 0, 1e-9);
});

test("slh says what it leaves out", async () => {
  const { H, warnings } = await analyse(driven(0, "free-carrier", { kappa: 0.8, ...optics }), { type: "slh" });
  expect(H).toEqual({ "cav.a' cav.a": { re: -1.2, im: 0 } });
  expect(warnings.join()).toMatch(/cav.*leaves out the carriers/);
});

test.each([
  [{ delta: "0.1 + 0.01i" }, /would make carriers amplify/],
  [{ heat: 1 }, /heat does nothing without gammaT/],
])("refuses free-carrier parameters %#", (params, message) =>
  expect(analyse(driven(0, "free-carrier", params), { type: "slh" })).rejects.toThrow(message),
);
