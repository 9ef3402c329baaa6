import { expect, test } from "vitest";
import {
  freeComponentName,
  moveComponents,
  removeComponents,
  setComponentParam,
} from "../../../src/scenario/edit/components.ts";
import { netlistAt } from "../../../src/scenario/edit/netlist.ts";
import { addWire, removeWires, whyNotWire } from "../../../src/scenario/edit/wires.ts";

const netlist = {
  components: {
    src: { type: "laser", position: { x: 0, y: 0 } },
    cav: { type: "cavity", params: { kappa: [1, 2] } },
    cav2: { type: "cavity", params: { kappa: 1 } },
  },
  wires: [
    ["src.out1", "cav.in1"],
    ["cav.out2", "cav2.in1"],
  ],
};
const scenario = { format: 1, ...netlist, subcircuits: { box: { ...netlist, inputs: ["src.in1"] } }, analyses: {} };

test("a new name is free, even where objects inherit it", () => {
  expect(freeComponentName(scenario, [], "cav")).toBe("cav3");
  expect(freeComponentName(scenario, [], "constructor")).toBe("constructor");
});

test("removing a component takes its wires, and not those of a longer name", () => {
  expect(removeComponents(scenario, [], ["cav2"]).wires).toEqual([["src.out1", "cav.in1"]]);
  expect(removeComponents(scenario, [], ["cav"]).wires).toEqual([]);
});

test("a channel that vanishes takes its wire", () => {
  expect(setComponentParam(scenario, [], "cav", "kappa", [1]).wires).toEqual([["src.out1", "cav.in1"]]);
  expect(setComponentParam(scenario, [], "cav", "detuning", 3).wires).toBe(scenario.wires);
});

test("an edit inside a subcircuit leaves the top level alone", () => {
  const edited = removeComponents(scenario, ["box"], ["cav2"]);
  expect(Object.keys(netlistAt(edited, ["box"]).components)).toEqual(["src", "cav"]);
  expect(edited.components).toBe(scenario.components);
});

test("an edit that changes nothing returns the same scenario", () => {
  expect(moveComponents(scenario, [], new Map([["src", { x: 0, y: 0 }]]))).toBe(scenario);
  expect(removeComponents(scenario, ["box"], ["nobody"])).toBe(scenario);
  expect(removeWires(scenario, [], [["cav.out1", "src.in1"]])).toBe(scenario);
});

test("a wire is stored from output to input, whichever way it was drawn", () => {
  expect(addWire(scenario, [], "cav.in2", "cav.out1").wires.at(-1)).toEqual(["cav.out1", "cav.in2"]);
});

test.each([
  [[], "cav.out1", "cav2.out1", /both outputs/],
  [[], "src.in1", "cav.in2", /both inputs/],
  [[], "src.out1", "cav.in2", /already feeds cav.in1/],
  [[], "cav2.out1", "cav.in1", /already fed by src.out1/],
  [[], "cav2.out2", "cav.in2", /no port cav2.out2/],
  [["box"], "cav2.out1", "src.in1", /port of the subcircuit/],
])("in scope %j, %s to %s is refused", (scope, one, other, reason) => {
  expect(whyNotWire(scenario, scope, one, other)).toMatch(reason);
  expect(addWire(scenario, scope, one, other)).toBe(scenario);
});
