import { dirname, resolve } from "node:path";
import { ScenarioError } from "../input/error.ts";
import { quote, suggest } from "../input/wording.ts";
import { circuitOf, prepareAnalysis } from "../runtime/prepare.ts";
import { mentionedFiles } from "../scenario/files.ts";
import { overrideParam } from "../scenario/override.ts";
import { parseScenario } from "../scenario/parse.ts";
import { shownAnalyses } from "../scenario/survey.ts";
import type { Scenario } from "../scenario/types.ts";
import type { Setting } from "./flags.ts";
import { readText } from "./read-file.ts";

/** Takes in the files that the scenario names and does not hold, from beside it. */
async function withFiles(scenario: Scenario, folder: string): Promise<Scenario> {
  const missing = [...mentionedFiles(scenario)].filter((name) => !Object.hasOwn(scenario.files ?? {}, name));
  if (missing.length === 0) return scenario;
  const texts = await Promise.all(missing.map(async (name) => [name, await readText(resolve(folder, name))]));
  return { ...scenario, files: { ...scenario.files, ...Object.fromEntries(texts) } };
}

/** Reads a scenario, applies `--set`, and checks all of it, so that no long run ends in a misspelling. */
export async function loadScenario(file: string, settings: Setting[] = []): Promise<Scenario> {
  let scenario = await withFiles(parseScenario(await readText(file)), file === "-" ? "." : dirname(file));
  for (const { name, value } of settings) scenario = overrideParam(scenario, name, value);
  circuitOf(scenario);
  for (const id of Object.keys(scenario.analyses)) await prepareAnalysis(scenario, id, async () => {});
  return scenario;
}

/** The ids that `--only` picks, in the scenario's order. Each entry is an id, or several with commas between. */
export function pickAnalyses(scenario: Scenario, only?: string[]): string[] {
  const ids = Object.keys(scenario.analyses);
  if (!only) return shownAnalyses(scenario.analyses);
  const wanted = only.flatMap((entry) => (ids.includes(entry) ? entry : entry.split(",").map((id) => id.trim())));
  const unknown = wanted.find((id) => !ids.includes(id));
  if (unknown !== undefined) {
    throw new ScenarioError(["--only"], `The scenario has no analysis ${quote(unknown)}. ${suggest(unknown, ids)}`);
  }
  return ids.filter((id) => wanted.includes(id));
}
