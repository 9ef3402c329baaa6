import { ScenarioError } from "../input/error.ts";
import { quote, suggest } from "../input/wording.ts";
import type { Scenario, Value } from "./types.ts";

/** The scenario with another value for one of its parameters. */
export function overrideParam(scenario: Scenario, name: string, value: Value): Scenario {
  const params = scenario.params ?? {};
  if (!Object.hasOwn(params, name)) {
    const wayOut = suggest(name, Object.keys(params), "The scenario has no parameters.");
    throw new ScenarioError(["params"], `There is no parameter ${quote(name)}. ${wayOut}`);
  }
  const param = params[name];
  return { ...scenario, params: { ...params, [name]: typeof param === "object" ? { ...param, value } : value } };
}
