/** A user's program, compiled and run against the installed package. It prints n = 4·flux/κ. */
import { checkScenario, type Complex, runAnalysis, type Scenario } from "slh-studio";
import cavity from "./cavity.json" with { type: "json" };

const scenario: Scenario = checkScenario(cavity);
const { states } = await runAnalysis<{ states: { observe: { n: Complex } }[] }>(scenario, "main");
console.log(String(states[0].observe.n.re));

// @ts-expect-error Were the package's types lost, this would pass.
export const misuse = () => runAnalysis(scenario, 1);
