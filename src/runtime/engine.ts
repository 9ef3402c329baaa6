import type { Outline, Progress, Result } from "../analyses/definition.ts";
import type { Figure } from "../analyses/figure.ts";
import type { Scenario } from "../scenario/types.ts";

/** The state of a run. While it is going, `figures` is absent when only the progress has changed. */
export interface Update {
  progress: Progress;
  figures?: Figure[];
  warnings?: string[];
}

export interface Outcome {
  result: Result;
  /** Empty unless the run asked for figures. */
  figures: Figure[];
}

export interface RunOptions {
  signal?: AbortSignal;
  /** Also make figures, of the rough results and of the last. */
  figures?: boolean;
  onUpdate?(update: Update): void;
}

/** What the fronts compute with. Bad input rejects with a `ScenarioError`, a cancelled run with the signal's reason. */
export interface Engine {
  /** Checks the circuit and lists its names. */
  outline(scenario: Scenario): Promise<Outline>;
  run(scenario: Scenario, analysisId: string, options?: RunOptions): Promise<Outcome>;
  /** Stops the workers. */
  close(): void;
}
