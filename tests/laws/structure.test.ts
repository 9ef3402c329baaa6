import fc from "fast-check";
import { expect, test } from "vitest";
import { dagger, minus } from "../../src/algebra/operator.ts";
import { buildCircuit } from "../../src/circuit/circuit.ts";
import { reduceCircuit } from "../../src/circuit/reduce.ts";
import * as C from "../../src/expression/scalar.ts";
import { groupComponents } from "../../src/scenario/edit/group.ts";
import { circuits, holds, moments } from "../random-circuits.ts";
import { analyse, expectNear } from "../support.ts";

const anyCircuit = circuits({ resonators: ["cavity", "opo", "kerr", "kerrOpo"] });

test("S is unitary and H is Hermitian", () =>
  holds(anyCircuit, 40, ({ circuit }) => {
    const { S, H } = reduceCircuit(buildCircuit({ format: 1, analyses: {}, ...circuit }), []);
    expect(S[0]).toHaveLength(S.length);
    const overlap = (left, right) => C.valueOf(C.sum(left.map((entry, k) => C.mul(entry, C.conj(right[k])))));
    S.forEach((left, j) => S.forEach((right, k) => expectNear(overlap(left, right), Number(j === k), 1e-10)));
    for (const { coefficient } of minus(H, dagger(H)).values()) expect(C.magnitude(coefficient)).toBeLessThan(1e-10);
  }));

/** The analysis is part of the scenario, so that its names follow an edit. */
const measured = ({ circuit, modes, output }) => ({
  format: 1,
  ...circuit,
  analyses: { main: { type: "linear", observe: moments(modes), output, omega: [-0.7, 0, 1.3], angle: 0.4 } },
});

async function expectSamePhysics(...scenarios) {
  const [got, want] = await Promise.all(
    scenarios.map(async (scenario) => {
      const { observe, noise, sidebandNoise } = await analyse(scenario, scenario.analyses.main);
      return [...Object.values(observe), ...noise, ...sidebandNoise];
    }),
  );
  want.forEach((value, k) => expectNear(got[k], value, 1e-8));
}

/** The coefficients of S, L and H by name, with each monomial's factors in one order. */
async function coefficients(scenario) {
  const sorted = (key) => key.split(" ").sort().join(" ");
  const leaves = (tree, path) =>
    "re" in tree ? [[path, tree]] : Object.keys(tree).flatMap((key) => leaves(tree[key], `${path}/${sorted(key)}`));
  const { S, L, H } = await analyse(scenario, { type: "slh" });
  return new Map(leaves({ S, L, H }, ""));
}

const shuffled = (list) => fc.shuffledSubarray(list, { minLength: list.length });

test("the order of wires and of components changes nothing", () => {
  const withOrder = anyCircuit
    .map(measured)
    .chain((scenario) =>
      fc.tuple(fc.constant(scenario), shuffled(scenario.wires), shuffled(Object.entries(scenario.components))),
    );
  return holds(withOrder, 15, async ([scenario, wires, entries]) => {
    const reordered = { ...scenario, wires, components: Object.fromEntries(entries) };
    const [got, want] = await Promise.all([reordered, scenario].map(coefficients));
    for (const key of new Set([...got.keys(), ...want.keys()])) expectNear(got.get(key) ?? 0, want.get(key) ?? 0, 1e-9);
    await expectSamePhysics(reordered, scenario);
  });
});

test("grouping into subcircuits, and those into others, changes nothing", () => {
  const selections = fc.array(fc.array(fc.nat(), { minLength: 2, maxLength: 8 }), { minLength: 1, maxLength: 4 });
  const group = (scenario, picks) => {
    const names = Object.keys(scenario.components);
    return groupComponents(
      scenario,
      [],
      picks.map((pick) => names[pick % names.length]),
    );
  };
  return holds(fc.tuple(anyCircuit.map(measured), selections), 15, ([scenario, steps]) =>
    expectSamePhysics(steps.reduce(group, scenario), scenario),
  );
});
