import { createStore } from "zustand/vanilla";
import type { Outline, Progress } from "../../analyses/definition.ts";
import type { Figure } from "../../analyses/figure.ts";
import { ScenarioError, type Problem } from "../../input/error.ts";
import type { Engine, Update } from "../../runtime/engine.ts";
import type { Scenario } from "../../scenario/types.ts";
import { fingerprints, type Fingerprints } from "./fingerprint.ts";
import { LatestTask, type Turn } from "./latest-task.ts";

export interface Run {
  state: "running" | "done" | "stopped" | "error";
  /** The last good figures. They outlive the run that made them, until another has some. */
  figures: Figure[];
  /** The figures belong to an earlier scenario. */
  outdated: boolean;
  warnings: string[];
  progress?: Progress;
  problem?: Problem;
}

export interface RunsState {
  runs: ReadonlyMap<string, Run>;
  /** The names in the last valid circuit. */
  outline?: Outline;
  circuitProblem?: Problem;
}

export const NEW_RUN: Run = { state: "running", figures: [], outdated: false, warnings: [] };

function toProblem(error: unknown): Problem {
  if (error instanceof ScenarioError) return error.toProblem();
  const cause = error instanceof Error ? error.message : String(error);
  return { place: [], reason: `The calculation failed unexpectedly: ${cause}`, components: [] };
}

/** Keeps the outline and the figures of every analysis up to date with a scenario that is being edited. */
export class Scheduler {
  readonly store = createStore<RunsState>(() => ({ runs: new Map() }));
  private readonly engine: Engine;
  private readonly outlining = new LatestTask();
  private readonly tasks = new Map<string, LatestTask>();
  private current?: { scenario: Scenario; prints: Fingerprints };

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** Reruns what differs from the scenario before. */
  update(scenario: Scenario): void {
    const before = this.current?.prints;
    const prints = fingerprints(scenario);
    this.current = { scenario, prints };

    const circuitChanged = prints.circuit !== before?.circuit;
    if (circuitChanged) this.outlining.request((turn) => this.outline(scenario, turn));
    for (const id of this.tasks.keys()) if (!prints.analyses.has(id)) this.forget(id);
    for (const [id, print] of prints.analyses) {
      // A faulty parameter fails even the analyses that do not use it, so mending one has to retry them.
      const mayBeMended = circuitChanged && this.store.getState().runs.get(id)?.state === "error";
      if (print !== before?.analyses.get(id) || mayBeMended) this.start(id, scenario);
    }
  }

  /** Drops every run and figure, for when another document is opened. */
  clear(): void {
    this.outlining.cancel();
    for (const task of this.tasks.values()) task.cancel();
    this.tasks.clear();
    this.current = undefined;
    this.store.setState({ runs: new Map() }, true);
  }

  stop(id: string): void {
    if (this.store.getState().runs.get(id)?.state !== "running") return;
    this.tasks.get(id)?.cancel();
    this.patch(id, { state: "stopped" });
  }

  /** Runs a stopped or failed analysis again. A stopped one keeps its picture until the new run has caught up. */
  resume(id: string): void {
    const run = this.store.getState().runs.get(id);
    if (!this.current || !run || run.state === "running" || run.state === "done") return;
    this.start(id, this.current.scenario, run.outdated ? 0 : run.progress?.done);
  }

  private start(id: string, scenario: Scenario, alreadyShown = 0): void {
    const task = this.tasks.get(id) ?? new LatestTask();
    this.tasks.set(id, task);
    this.patch(id, { state: "running", outdated: alreadyShown === 0, progress: undefined });
    task.request((turn) => this.run(id, scenario, turn, alreadyShown));
  }

  private async run(id: string, scenario: Scenario, turn: Turn, alreadyShown: number): Promise<void> {
    const { signal } = turn;
    const onUpdate = ({ progress, figures, warnings = [] }: Update) => {
      if (signal.aborted) return;
      if (!figures || progress.done < alreadyShown) return this.patch(id, { progress });
      this.patch(id, { progress, figures, warnings, outdated: turn.isStale(), problem: undefined });
      turn.shown();
    };
    try {
      const { figures, result } = await this.engine.run(scenario, id, { signal, figures: true, onUpdate });
      if (signal.aborted) return;
      const outdated = turn.isStale();
      const state = outdated ? "running" : "done";
      this.patch(id, { state, figures, outdated, warnings: result.warnings, problem: undefined });
    } catch (error) {
      if (signal.aborted || turn.isStale()) return;
      this.patch(id, { state: "error", outdated: true, warnings: [], problem: toProblem(error) });
    }
  }

  private async outline(scenario: Scenario, turn: Turn): Promise<void> {
    try {
      const outline = await this.engine.outline(scenario);
      if (!turn.signal.aborted) this.store.setState({ outline, circuitProblem: undefined });
    } catch (error) {
      if (!turn.signal.aborted && !turn.isStale()) this.store.setState({ circuitProblem: toProblem(error) });
    }
  }

  private patch(id: string, change: Partial<Run>): void {
    this.store.setState(({ runs }) => ({ runs: new Map(runs).set(id, { ...(runs.get(id) ?? NEW_RUN), ...change }) }));
  }

  private forget(id: string): void {
    this.tasks.get(id)?.cancel();
    this.tasks.delete(id);
    this.store.setState(({ runs }) => ({ runs: new Map([...runs].filter(([other]) => other !== id)) }));
  }
}
