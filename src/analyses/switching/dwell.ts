/** How many stays between two flips lasted each number of readings. */
export type DwellCounts = Map<number, number>;

export interface DwellHistogram {
  /** The centres of the bins. */
  times: number[];
  counts: number[];
  density: number[];
}

const BINS_PER_MEAN_DWELL = 4;
const MOST_BINS = 24;

export function addDwells(counts: DwellCounts, length: number, count: number): void {
  counts.set(length, (counts.get(length) ?? 0) + count);
}

/** `window` is the number of intervals between readings in one trajectory. */
export function dwellHistogram(
  dwells: DwellCounts,
  { intervals, switches }: { intervals: number; switches: number },
  window: number,
  sample: number,
): DwellHistogram {
  if (dwells.size === 0) return { times: [], counts: [], density: [] };
  const width = Math.ceil(Math.min(intervals / switches, window) / BINS_PER_MEAN_DWELL);
  const bins = Math.min(MOST_BINS, Math.ceil((window - 1) / width));
  const counts = Array.from({ length: bins }, () => 0);
  const density = [...counts];
  for (const [length, count] of dwells) {
    const bin = Math.floor((length - 1) / width);
    if (bin >= bins) continue;
    counts[bin] += count;
    // Only this share of such stays ends before the trajectory does. Without it, long ones would seem too rare.
    const seen = 1 - length / window;
    density[bin] += count / (seen * switches * width * sample);
  }
  return { times: counts.map((_, bin) => (bin * width + (width + 1) / 2) * sample), counts, density };
}
