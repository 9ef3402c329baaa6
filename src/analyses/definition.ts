import type { Circuit } from "../circuit/circuit.ts";
import type { Outline } from "../circuit/outline.ts";
import type { Fields, Values } from "../fields/field.ts";
import type { Place } from "../input/error.ts";
import type { Json, Scenario } from "../scenario/types.ts";
import type { Figure } from "./figure.ts";

/** Results are plain data, and hold no NaN or Infinity. */
export interface Result {
  warnings: string[];
}

export interface Progress {
  done: number;
  total: number;
  /** What is being counted, in the plural: "trajectories". */
  unit: string;
}

/** What a solver is given, on whichever thread it runs. */
export interface Job<Options> {
  scenario: Scenario;
  circuit: Circuit;
  options: Options;
  /** The analysis's place in the scenario, for errors. */
  place: Place;
  /**
   * Await this often in long loops. It is cheap; every few milliseconds it lets the thread take its messages,
   * and it throws once the run has been cancelled.
   */
  pause(): Promise<void>;
}

/** What the one thread that leads an analysis can do besides. */
export interface Lead<R, BlockInput, BlockOutput> {
  /** Runs the solver's `block` on each input, on any threads, and yields the outputs in the inputs' order. */
  blocks(inputs: Iterable<BlockInput>): AsyncIterable<BlockOutput>;
  /** Offers a rough result. `partial` is only called when someone is watching, and not too often. */
  report(progress: Progress, partial?: () => R): void;
}

/** One number of a result, from the values of some parameters: NaN where the analysis would refuse them. */
export type Shortcut = (values: readonly number[]) => number;

export interface Solver<Options = unknown, R extends Result = Result, BlockInput = unknown, BlockOutput = unknown> {
  run(job: Job<Options>, lead: Lead<R, BlockInput, BlockOutput>): Promise<R>;
  /**
   * One fixed share of the work. Input and output must survive structured cloning. A thread passes the same `job`
   * object to all its blocks of one run, so what they share can be kept in a WeakMap under it.
   */
  block?(job: Job<Options>, input: BlockInput): Promise<BlockOutput>;
  /**
   * A much faster way to the number at `path` than running afresh, as the named parameters vary; or nothing if there is
   * none for this job. The parameters are plain numbers in the job's scenario.
   */
  shortcut?(job: Job<Options>, path: string, params: readonly string[]): Shortcut | undefined;
  figures(result: R, job: Job<Options>): Figure[];
}

export type { Outline };

/** An entry of the menu that adds an analysis. */
export interface Starter {
  title: string;
  summary: string;
  /** The stem of the new analysis's id. */
  stem: string;
  /** Options that run as they are on this circuit, or nothing if it lacks what they need. */
  options(outline: Outline): Record<string, Json> | undefined;
}

export interface AnalysisDefinition<F extends Fields = Fields> {
  type: string;
  title: string;
  summary: string;
  options: F;
  starters: Starter[];
  /**
   * Roughly how many seconds one core would take, found at once from sizes alone. The app asks before it runs very
   * heavy work for a link or a file. Left out, the work is taken to be light.
   */
  workload?(job: Job<Values<F>>): number;
  /** For an analysis that wraps the one named by its option `of`: roughly how often it runs that one. */
  repeats?(options: Values<F>): number;
  /** Solvers load late, so that the editor and the command start without them. */
  load(): Promise<Solver<Values<F>>>;
}

export function defineAnalysis<F extends Fields>(definition: AnalysisDefinition<F>): AnalysisDefinition {
  return definition as unknown as AnalysisDefinition;
}
