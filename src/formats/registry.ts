import { buildCircuit } from "../circuit/circuit.ts";
import { ScenarioError } from "../input/error.ts";
import { quote, suggest } from "../input/wording.ts";
import type { Scenario } from "../scenario/types.ts";
import { EXPORTS, type ExportFormat } from "./exports.ts";
import { type ExportOptions, VERSION } from "./types.ts";

type Writer = (scenario: Scenario, options: ExportOptions) => string | Promise<string>;

const WRITERS: Record<ExportFormat, () => Promise<Writer>> = {
  qutip: async () => (await import("./qutip/export.ts")).exportQutip,
  qhdl: async () => (await import("./qhdl/export.ts")).exportQhdl,
  latex: async () => (await import("./latex.ts")).exportLatex,
  touchstone: async () => (await import("./touchstone.ts")).exportTouchstone,
};

/** The scenario in another tool's form. */
export async function exportScenario(scenario: Scenario, format: string, analysis?: string): Promise<string> {
  if (!Object.hasOwn(EXPORTS, format))
    throw new ScenarioError([], `There is no format ${quote(format)}. ${suggest(format, Object.keys(EXPORTS))}`);
  const { names } = buildCircuit(scenario);
  if (analysis !== undefined) names.analysis(analysis, ["analyses"]);
  return (await WRITERS[format as ExportFormat]())(scenario, { analysis, version: VERSION });
}
