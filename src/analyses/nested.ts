/** Running one analysis from inside another's job or block, wholly on the calling thread. */
import type { AnalysisSpec, Scenario } from "../scenario/types.ts";
import type { Job, Lead, Result } from "./definition.ts";
import { assertFinite, prepareJob } from "./job.ts";

/** The analysis as the scenario has it, with its expressions unread, so that options can be handed on. */
export const specOf = ({ scenario, place }: Job<unknown>): AnalysisSpec => scenario.analyses[place[1]];

/**
 * `analysis` is an id in `scenario`, or a spec, which stands in for the parent so that its errors point there.
 * Cancelling the parent cancels it too.
 */
export async function runNested<R extends Result = Result>(
  parent: Job<unknown>,
  analysis: string | AnalysisSpec,
  scenario: Scenario = parent.scenario,
): Promise<R> {
  const isId = typeof analysis === "string";
  const id = isId ? analysis : String(parent.place[1]);
  const holder = isId ? scenario : { ...scenario, analyses: { ...scenario.analyses, [id]: analysis } };
  const circuit = scenario === parent.scenario ? parent.circuit : undefined;
  const { job, solver } = await prepareJob(holder, id, parent.pause, circuit);
  const lead: Lead<Result, unknown, unknown> = {
    async *blocks(inputs) {
      for (const input of inputs) {
        await job.pause();
        yield await solver.block?.(job, input);
      }
    },
    report() {},
  };
  const result = await solver.run(job, lead);
  assertFinite(result, job.place);
  return result as R;
}
