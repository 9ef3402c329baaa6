import type { Progress } from "../../analyses/definition.ts";

const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

/** "12.3K of 1M trajectories". */
export function describeProgress({ done, total, unit }: Progress): string {
  return `${compact.format(done)} of ${compact.format(total)} ${unit}`;
}

export function fractionDone(progress: Progress | undefined): number {
  return progress && progress.total > 0 ? Math.min(1, progress.done / progress.total) : 0;
}
