import { createInlineEngine } from "../runtime/inline.ts";
import { overrideParam } from "../scenario/override.ts";
import { checkScenario } from "../scenario/parse.ts";
import type { Scenario, Value } from "../scenario/types.ts";

export interface Progress {
  done: number;
  total: number;
  /** What is being counted, in the plural: "trajectories". */
  unit: string;
}

/** Plain data, with no NaN or Infinity. The page of each analysis lists its fields. */
export interface Result {
  warnings: string[];
  [field: string]: unknown;
}

export interface RunOptions {
  /** Other values for the scenario's parameters. */
  params?: Record<string, Value>;
  /** Aborting it rejects the run with the signal's reason. */
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

/** Runs one analysis on the calling thread, giving way to the event loop every few milliseconds. */
export async function runAnalysis<Fields extends object = Result>(
  scenario: Scenario,
  id: string,
  { params = {}, signal, onProgress }: RunOptions = {},
): Promise<Fields & { warnings: string[] }> {
  // The caller may go on changing its scenario while this runs.
  const own = structuredClone(checkScenario(scenario));
  const varied = Object.entries(params).reduce((changed, [name, value]) => overrideParam(changed, name, value), own);
  const engine = createInlineEngine();
  try {
    const onUpdate = onProgress && (({ progress }: { progress: Progress }) => onProgress(progress));
    const { result } = await engine.run(checkScenario(varied), id, { signal, onUpdate });
    return result as Fields & { warnings: string[] };
  } finally {
    engine.close();
  }
}
