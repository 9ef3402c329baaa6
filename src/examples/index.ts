import { ScenarioError } from "../input/error.ts";
import { quote, suggest } from "../input/wording.ts";
import { checkScenario } from "../scenario/parse.ts";
import type { Scenario } from "../scenario/types.ts";

export interface Example {
  /** As in `#example=NAME`. Links depend on it, so it never changes. */
  name: string;
  /** The scenario's own title, repeated so that a menu needs no files. */
  title: string;
  /** The heading that it is listed under. */
  topic: string;
  file(): Promise<{ default: unknown }>;
}

function example(name: string, title: string, topic: string, file: Example["file"]): Example {
  return { name, title, topic, file };
}

export const EXAMPLES: readonly Example[] = [
  example("kerr-latch", "Kerr ring latch", "Latches and logic", () => import("./kerr-latch.json")),
  example(
    "latch-set-reset",
    "Setting and resetting the latch",
    "Latches and logic",
    () => import("./latch-set-reset.json"),
  ),
  example("squeezing-opo", "Squeezed light from an OPO", "Single cavities", () => import("./squeezing-opo.json")),
  example("kerr-bistability", "Kerr bistability", "Single cavities", () => import("./kerr-bistability.json")),
  example(
    "interferometer-feedback",
    "Interferometer with feedback",
    "Feedback",
    () => import("./interferometer-feedback.json"),
  ),
];

/** What a first visit shows. */
export const OPENING_EXAMPLE = "kerr-latch";

export async function loadExample(name: string): Promise<Scenario> {
  const found = EXAMPLES.find((entry) => entry.name === name);
  if (!found) {
    const names = EXAMPLES.map((entry) => entry.name);
    throw new ScenarioError([], `There is no example ${quote(name)}. ${suggest(name, names)}`);
  }
  return checkScenario((await found.file()).default);
}
