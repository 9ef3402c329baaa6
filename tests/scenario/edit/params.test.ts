import { expect, test } from "vitest";
import { removeParam, updateParam } from "../../../src/scenario/edit/params.ts";

const scenario = { format: 1, params: { a: 1, b: 2 }, subcircuits: { gate: { params: { a: 3 } } }, analyses: {} };

test("a parameter is a slider object only while it has settings, and keeps its place", () => {
  const ranged = updateParam(scenario, [], "a", { max: 5 });
  expect(JSON.stringify(updateParam(ranged, [], "a", { value: 0 }).params)).toBe('{"a":{"value":0,"max":5},"b":2}');
  expect(updateParam(ranged, [], "a", { max: undefined })).toStrictEqual(scenario);
});

test("edits stay within their scope", () => {
  const edited = updateParam(scenario, ["gate"], "a", { value: "2 * pi" });
  expect([edited.params.a, edited.subcircuits.gate.params.a]).toEqual([1, "2 * pi"]);
  expect(removeParam(scenario, [], "a")).toEqual({ ...scenario, params: { b: 2 } });
});

test("a parameter that is gone is not brought back", () => {
  expect(updateParam(scenario, [], "constructor", { value: 1 })).toBe(scenario);
});
