import { freezeExcept } from "../../expression/graph.ts";
import { STATE, TIME, variable } from "../../expression/real.ts";
import * as C from "../../expression/scalar.ts";
import { collectTerms } from "../../kernel/collect.ts";
import { createEnsemble, type Ensemble } from "../../kernel/ensemble.ts";
import { type Sde, specialise } from "../../kernel/scheme.ts";
import type { Complex } from "../../numerics/complex.ts";
import { createMoments, mergeMoments, type Moments, setMoments } from "../../numerics/moments.ts";
import type { Job } from "../definition.ts";
import { batchesOf, type Share } from "../ensemble/batches.ts";
import type { Plan } from "../ensemble/plan.ts";
import { perJob, systemOf } from "../ensemble/system.ts";
import { Walker } from "../ensemble/walker.ts";
import type { WignerOptions } from "./definition.ts";
import { type HistogramGrid, listCells } from "./histogram.ts";
import { createWelch, type WelchGrid } from "./welch.ts";

export interface WignerBlock {
  plan: Pick<Plan, "timeline" | "dt" | "precision">;
  share: Share;
  histogram?: HistogramGrid;
  welch?: WelchGrid;
}

/** What some trajectories gave. */
export interface Tally {
  /** A pair for each time and, within it, each observable and then each field. */
  moments: Moments;
  /** `[trajectory][observable][time]` */
  traces: Complex[][][];
  cells: Int32Array;
  periodograms?: Moments;
}

/** The equations with one more variable: the charge ∫ j dt of the homodyne current j dt = e^(−iθ) dβ + c.c. */
function withPhotocurrent(job: Job<WignerOptions>, { port, angle }: { port: string; angle: number }): Sde {
  const { equations, sde } = systemOf(job);
  const { signal, noise } = equations.light(port);
  const oscillator = C.number(2 * Math.cos(angle), -2 * Math.sin(angle));
  return specialise({
    state: [...sde.state, variable(STATE)],
    drift: [...equations.drift, C.mul(oscillator, signal).re],
    noise: [...equations.noise, C.mul(oscillator, noise).re],
    increments: equations.increments.map(({ symbol }) => symbol),
  });
}

const ensembleOf = perJob((job: Job<WignerOptions>, { plan, share }: WignerBlock) => {
  const { observe, fields, spectrum } = job.options;
  const { equations, sde } = systemOf(job);
  const values = [
    ...[...observe.values()].map(equations.symbol),
    ...[...fields.values()].map((port) => equations.light(port).signal),
  ];
  const readouts = collectTerms(
    freezeExcept(
      values.flatMap(({ re, im }) => [re, im]),
      STATE | TIME,
    ),
  );
  return createEnsemble({
    sde: spectrum ? withPhotocurrent(job, spectrum) : sde,
    readouts,
    lanes: share.lanes,
    precision: plan.precision,
  });
});

/** Advances to a time, stopping at the end of each of the photocurrent's bins on the way. */
function homodyning(walker: Walker, grid: WelchGrid): { advanceTo(time: number): Promise<void>; finish(): Moments } {
  const welch = createWelch(grid, walker.count);
  const charge = walker.ensemble.state[walker.ensemble.state.length - 1];
  let edge = 0;
  return {
    async advanceTo(time) {
      for (; edge <= grid.totalBins && grid.start + edge * grid.binWidth <= time * (1 + 1e-9); edge++) {
        await walker.advanceTo(Math.min(time, grid.start + edge * grid.binWidth));
        if (edge > 0) welch.add(charge);
        charge.fill(0);
      }
      await walker.advanceTo(time);
    },
    finish: welch.finish,
  };
}

async function runBatch(
  job: Job<WignerOptions>,
  block: WignerBlock,
  ensemble: Ensemble,
  first: number,
  count: number,
): Promise<Tally> {
  const { times, observe, fields, traces: traceCount } = job.options;
  const walker = new Walker(job, systemOf(job), ensemble, block.plan, first, count);
  const detector = block.welch && homodyning(walker, block.welch);
  const width = observe.size + fields.size;
  const moments = createMoments(times.length * width, count);
  const traced = Math.max(0, Math.min(count, traceCount - first));
  const traces = Array.from({ length: traced }, () => Array.from(observe, (): Complex[] => []));
  const cells: number[] = [];
  let frame = 0;

  for (const [moment, time] of times.entries()) {
    await (detector ?? walker).advanceTo(time);
    const values = ensemble.read(time);
    for (let k = 0; k < width; k++) setMoments(moments, moment * width + k, values[2 * k], values[2 * k + 1]);
    traces.forEach((trace, lane) =>
      trace.forEach((series, k) => series.push({ re: values[2 * k][lane], im: values[2 * k + 1][lane] })),
    );
    if (block.histogram?.moments[frame] === moment) listCells(block.histogram, frame++, ensemble.state, count, cells);
  }
  walker.check();
  return { moments, traces, cells: Int32Array.from(cells), periodograms: detector?.finish() };
}

/** Adds the statistics and traces of `more`, but not its cells. */
export function mergeTallies(total: Tally, more: Tally): void {
  mergeMoments(total.moments, more.moments);
  if (total.periodograms && more.periodograms) mergeMoments(total.periodograms, more.periodograms);
  total.traces.push(...more.traces);
}

export async function runBlock(job: Job<WignerOptions>, block: WignerBlock): Promise<Tally> {
  const ensemble = ensembleOf(job, block);
  let total: Tally | undefined;
  const cells = new Int32Array(block.share.count * (block.histogram?.moments.length ?? 0));
  let cellCount = 0;
  for (const { first, count } of batchesOf(block.share)) {
    const tally = await runBatch(job, block, ensemble, first, count);
    cells.set(tally.cells, cellCount);
    cellCount += tally.cells.length;
    if (total) mergeTallies(total, tally);
    total ??= tally;
    await job.pause();
  }
  return { ...(total as Tally), cells: cells.slice(0, cellCount) };
}
