import { expect, test } from "vitest";
import { addAnalysis, freeAnalysisId, removeAnalysis, setAnalysisOption } from "../../../src/scenario/edit/analyses.ts";

const scenario = { format: 1, analyses: { trace: { type: "wigner", seed: 1 } } };

test("an added analysis takes a free id, and removing it restores the scenario", () => {
  const id = freeAnalysisId(scenario, "trace");
  const added = addAnalysis(scenario, id, { type: "slh" });
  expect(Object.keys(added.analyses)).toEqual(["trace", "trace2"]);
  expect(removeAnalysis(added, id)).toStrictEqual(scenario);
});

test("an option is set, or left out", () => {
  expect(setAnalysisOption(scenario, "trace", "noise", false).analyses.trace.noise).toBe(false);
  expect(setAnalysisOption(scenario, "trace", "seed", undefined).analyses.trace).toStrictEqual({ type: "wigner" });
  expect(setAnalysisOption(scenario, "gone", "seed", 2)).toBe(scenario);
});
