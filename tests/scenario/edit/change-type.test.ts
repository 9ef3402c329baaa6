import { expect, test } from "vitest";
import { componentDefinition, COMPONENTS } from "../../../src/components/registry.ts";
import { buildCircuit } from "../../../src/circuit/circuit.ts";
import latch from "../../../src/examples/kerr-latch.json" with { type: "json" };
import { applyPreset, changeEach, changeType } from "../../../src/scenario/edit/change-type.ts";
import { analyse } from "../../support.ts";

const swap = (scenario, type) => changeEach(scenario, ["c1", "c2"], (old, name) => changeType(old, [], name, type));
const lone = (type, params, rest = {}) => ({ format: 1, components: { x: { type, params } }, analyses: {}, ...rest });

test("the latch's cavities become their free-carrier twins, and come back", () => {
  const { scenario, dropped, notes } = swap(latch, "free-carrier");
  const kappa = latch.components.c1.params.kappa.slice(0, 4);
  expect(scenario.components.c2.params).toEqual({ kappa, detuning: "Delta", eta: 0.2, delta: 0.014, gamma: 1.2 });
  expect([scenario.wires, dropped, notes.length]).toEqual([latch.wires, [], 1]);
  expect(swap(scenario, "kerr").scenario).toEqual(latch);
});

test("a twin has ηδ/γ = χ, and never takes a channel that an analysis reads", () => {
  const params = { kappa: [1, 0.5], chi: -0.01 };
  const { eta, delta, gamma } = changeType(lone("kerr", params), [], "x", "free-carrier").scenario.components.x.params;
  expect((eta * delta) / gamma).toBeCloseTo(-0.01, 12);
  const read = lone("kerr", params, { analyses: { noise: { type: "linear", output: "x.out2" } } });
  expect(changeType(read, [], "x", "free-carrier").scenario.components.x.params).toMatchObject(params);
});

test("what the new type lacks is dropped, and listed", () => {
  expect(changeType(latch, [], "c1", "cavity").dropped).toEqual(["chi"]);
  const { scenario, dropped } = changeType(latch, [], "there", "thermal");
  expect(dropped).toEqual(["phi", "the connection at there.in1"]);
  expect(scenario.wires).toEqual(latch.wires.filter(([, to]) => to !== "there.in1"));
});

test.each(COMPONENTS)("a new $type can become any other type", ({ type, starter }) => {
  for (const other of COMPONENTS)
    expect(() => buildCircuit(changeType(lone(type, starter), [], "x", other.type).scenario), other.type).not.toThrow();
});

test("a preset keeps the latch's wires and sliders", () => {
  const carriers = swap(latch, "free-carrier").scenario;
  const { kappa, detuning } = carriers.components.c1.params;
  for (const { params } of componentDefinition("free-carrier").presets) {
    const { scenario } = applyPreset(carriers, [], "c1", params);
    expect(scenario.components.c1.params).toEqual({ ...params, kappa, detuning });
    expect(scenario.wires).toEqual(latch.wires);
  }
});

test("the latch flips sooner with carriers", async () => {
  const options = { ...latch.analyses.switching, trajectories: 8 };
  const kerr = await analyse(latch, options);
  const carriers = await analyse(swap(latch, "free-carrier").scenario, options);
  expect(carriers.lifetime).toBeLessThan(0.8 * kerr.lifetime);
});
