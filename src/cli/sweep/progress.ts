import { createProgressBar, progressLine } from "../progress-bar.ts";
import { printError } from "../terminal.ts";

const REDRAW_MS = 100;
/** A log, such as a cluster job's, gets a line now and then, and ever more rarely. */
const LOG_MS = { first: 2000, longest: 300_000 };

/** Shows how many of an analysis's units are done, and the time left, on standard error. */
export function createSweepProgress(label: string, total: number) {
  const bar = process.stderr.isTTY ? createProgressBar(label, process.stderr) : undefined;
  const start = performance.now();
  let done = 0;
  let nextMs = bar ? 0 : LOG_MS.first;
  return {
    advance(units: number): void {
      done += units;
      const elapsedMs = performance.now() - start;
      if (elapsedMs < nextMs) return;
      nextMs = elapsedMs + (bar ? REDRAW_MS : Math.min(elapsedMs, LOG_MS.longest));
      const progress = { done, total, unit: "units" };
      if (bar) bar.show(progress);
      else printError(progressLine(label, progress, elapsedMs / 1000));
    },
    clear: (): void => bar?.clear(),
  };
}
