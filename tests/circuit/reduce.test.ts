import fc from "fast-check";
import { expect, test } from "vitest";
import { lowering, minus, withoutConstant } from "../../src/algebra/operator.ts";
import { concatenate, feedback, heisenbergDrift, identityMatrix, series, slh } from "../../src/algebra/slh.ts";
import { buildCircuit } from "../../src/circuit/circuit.ts";
import { deriveEquations } from "../../src/circuit/equations.ts";
import { decompose } from "../../src/circuit/gough-james.ts";
import { reduceCircuit } from "../../src/circuit/reduce.ts";
import { magnitude, valueOf } from "../../src/expression/scalar.ts";
import { compileTape } from "../../src/expression/tape.ts";
import { wired } from "../random-circuits.ts";
import { expectNear } from "../support.ts";

const build = (circuit) => buildCircuit({ format: 1, analyses: {}, ...circuit });

function expectSameModel(got, want) {
  got.S.forEach((row, j) => row.forEach((entry, k) => expectNear(valueOf(entry), valueOf(want.S[j][k]), 1e-9)));
  const gaps = [withoutConstant(minus(got.H, want.H)), ...got.L.map((L, k) => minus(L, want.L[k]))];
  for (const { coefficient } of gaps.flatMap((gap) => [...gap.values()]))
    expect(magnitude(coefficient)).toBeLessThan(1e-8);
}

const components = {
  src: { type: "laser", params: { amplitude: "0.4 + 0.9i" } },
  bs: { type: "beamsplitter", params: { theta: 0.7 } },
  mix: { type: "beamsplitter", params: { theta: 1.1, convention: "symmetric" } },
  cav: { type: "opo", params: { kappa: [1, 0.4], psi: [0.3, 1.2], chi: 0.2, beta: 0.1, epsilon: "0.2i" } },
  odd: {
    type: "custom",
    params: { modes: { a: "boson" }, L: ["0.5 * a * a + 0.2 * a'", "0.7i * a' * a"], H: "a' * a" },
  },
};
const channels = ["src.1", "bs.1", "bs.2", "mix.1", "mix.2", "cav.1", "cav.2", "odd.1", "odd.2"];
const ports = fc.shuffledSubarray(channels, { minLength: 6, maxLength: 6 });
const netlist = fc.tuple(ports, ports).map(([from, to]) => wired(components, from, to));

test("reducing a netlist is closing its wires one by one", () => {
  const agrees = (scenario) => {
    const circuit = build(scenario);
    let model = concatenate(...circuit.parts.map((part) => part.model));
    const [inputs, outputs] = ["input", "output"].map((side) => circuit.channels.map((channel) => channel[side]));
    for (const [from, to] of scenario.wires) {
      model = feedback(model, outputs.indexOf(from), inputs.indexOf(to));
      outputs.splice(outputs.indexOf(from), 1);
      inputs.splice(inputs.indexOf(to), 1);
    }
    expectSameModel(reduceCircuit(circuit, []), model);
  };
  fc.assert(fc.property(netlist, agrees), { seed: 3, numRuns: 25 });
});

test.each(["normal", "weyl"])("passing light along the wires gives the reduced model's %s drift", (ordering) => {
  const agrees = (scenario) => {
    const circuit = build(scenario);
    const { coordinates, drift, symbol } = deriveEquations(circuit, { ordering });
    const reduced = reduceCircuit(circuit, []);
    const dense = [...circuit.modes.values()].map((mode) => symbol(heisenbergDrift(lowering(mode), reduced)));
    const at = (outputs) =>
      compileTape(
        coordinates.map((x) => x.symbol),
        outputs,
      )([0.3, -1.1, 0.8, 0.5]);
    const want = at(dense.flatMap(({ re, im }) => [re, im]));
    at(drift).forEach((value, k) => expectNear(value, want[k], 1e-8));
  };
  fc.assert(fc.property(netlist, agrees), { seed: 4, numRuns: 25 });
});

test("the Gough–James expression evaluates to the reduced model", () => {
  const evaluate = (node) => {
    if (node.kind === "part") return node.part.model;
    if (node.kind === "identity") return slh({ S: identityMatrix(node.channels) });
    if (node.kind === "permutation")
      return slh({ S: node.order.map((_, row) => identityMatrix(node.order.length)[node.order.indexOf(row)]) });
    if (node.kind === "feedback") return feedback(evaluate(node.inner), node.output, node.input);
    return node.kind === "series"
      ? node.factors.map(evaluate).reduce(series)
      : concatenate(...node.factors.map(evaluate));
  };
  const agrees = (scenario) => {
    const withoutBaths = {
      ...scenario.components,
      cav: { type: "cavity", params: { kappa: [1, 0.4], psi: [0.3, 1.2] } },
    };
    const circuit = build({ ...scenario, components: withoutBaths });
    const { expression, inputs, outputs } = decompose(circuit);
    const reduced = reduceCircuit(circuit, []);
    const rows = outputs.map((channel) => reduced.outputs.indexOf(channel));
    const S = rows.map((j) => inputs.map((channel) => reduced.S[j][reduced.inputs.indexOf(channel)]));
    expectSameModel(evaluate(expression), { S, L: rows.map((j) => reduced.L[j]), H: reduced.H });
  };
  fc.assert(fc.property(netlist, agrees), { seed: 8, numRuns: 15 });
});

test("a chain is the series product", () => {
  const { bs, odd } = components;
  const circuit = build({
    components: { odd, bs, next: odd },
    wires: [1, 2].flatMap((k) => [
      [`odd.out${k}`, `bs.in${k}`],
      [`bs.out${k}`, `next.in${k}`],
    ]),
  });
  expectSameModel(reduceCircuit(circuit, []), circuit.parts.map(({ model }) => model).reduce(series));
});

test.each([
  [{ wires: [["cav.out3", "bs.in1"]] }, /wires\[0\]: "cav" has no port "out3".*kappa/],
  [{ wires: [["bs.in1", "cav.in1"]] }, /is an input, where an output belongs/],
  [{ wires: [["cab.out1", "bs.in1"]] }, /Did you mean "cav"/],
  [{ components: { x: { type: "custom", params: { h: 1 } } } }, /Nothing in this component uses "h". Did you mean "H"/],
  [{ components: { x: { type: "phase", params: { phi: "i" } } } }, /phi: This must be real/],
  [{ components: { x: { type: "permutation", params: { order: [1, 1] } } } }, /Nothing leaves by output 2/],
  [{ components: { x: { type: "cavity", params: { kappa: [1, 1], psi: [0] } } } }, /one phase for each channel/],
])("refuses faulty circuit %#", (circuit, message) => expect(() => build({ components, ...circuit })).toThrow(message));

test("subcircuits that multiply past the limit are refused", () => {
  const level = (k) => [`s${k}`, { components: k === 0 ? {} : { x: { type: `s${k - 1}` }, y: { type: `s${k - 1}` } } }];
  const subcircuits = Object.fromEntries(Array.from({ length: 30 }, (_, k) => level(k)));
  expect(() => build({ subcircuits, components: { top: { type: "s29" } } })).toThrow(/over 50000 components/);
});
