/**
 * A multi-tau correlator. Level ℓ remembers the last few of every 2^ℓ-th reading, so that lags spread geometrically and
 * a reading costs about a dozen products, however long the run. Readings are skipped, not averaged, which adds no bias.
 */
const DEPTH = 8;

/** Sums over the pairs of readings (x, y) that lie `lag` readings apart. */
export interface LagSums {
  lag: number;
  pairs: number;
  /** Σ x y */
  products: number;
  /** Σ (x + y) */
  ends: number;
}

export interface Autocorrelation {
  lags: number[];
  values: number[];
}

interface Level {
  stride: number;
  history: Float64Array[];
  /** The sum over the lanes of each entry of `history`. */
  totals: Float64Array;
  sums: LagSums[];
}

/** Correlates one batch of trajectories, which are read together. */
export class Correlator {
  private readonly levels: Level[] = [];
  private readonly lanes: number;
  private readings = 0;

  constructor(lanes: number, longestLag: number) {
    this.lanes = lanes;
    for (let stride = 1, lag = 0; lag <= longestLag; stride *= 2) {
      const sums: LagSums[] = [];
      for (; lag < DEPTH * stride && lag <= longestLag; lag += stride)
        sums.push({ lag, pairs: 0, products: 0, ends: 0 });
      const history = Array.from({ length: DEPTH }, () => new Float64Array(lanes));
      this.levels.push({ stride, history, totals: new Float64Array(DEPTH), sums });
    }
  }

  get sums(): LagSums[] {
    return this.levels.flatMap((level) => level.sums);
  }

  add(signal: ArrayLike<number>): void {
    const { lanes } = this;
    const reading = this.readings++;
    for (const { stride, history, totals, sums } of this.levels) {
      if (reading % stride !== 0) break;
      const slot = (reading / stride) % DEPTH;
      const now = history[slot];
      let total = 0;
      for (let lane = 0; lane < lanes; lane++) total += now[lane] = signal[lane];
      totals[slot] = total;
      for (const sum of sums) {
        if (sum.lag > reading) break;
        const earlier = ((reading - sum.lag) / stride) % DEPTH;
        const before = history[earlier];
        let products = 0;
        for (let lane = 0; lane < lanes; lane++) products += now[lane] * before[lane];
        sum.pairs += lanes;
        sum.products += products;
        sum.ends += total + totals[earlier];
      }
    }
  }
}

export function addLagSums(total: LagSums[], more: readonly LagSums[]): void {
  for (const [k, sums] of more.entries()) {
    total[k] ??= { lag: sums.lag, pairs: 0, products: 0, ends: 0 };
    for (const key of ["pairs", "products", "ends"] as const) total[k][key] += sums[key];
  }
}

/** A variance below this share of the mean square is rounding error. */
const CONSTANT = 1e-12;

/** C(τ) = ⟨δs(t) δs(t + τ)⟩/⟨δs²⟩, about the mean of all readings. It is empty for a constant signal. */
export function autocorrelationOf(sums: readonly LagSums[], sample: number): Autocorrelation {
  const mean = sums[0].ends / (2 * sums[0].pairs);
  const covariances = sums.map(({ pairs, products, ends }) => (products - mean * ends) / pairs + mean * mean);
  const [variance] = covariances;
  if (variance <= CONSTANT * mean * mean) return { lags: [], values: [] };
  return { lags: sums.map(({ lag }) => lag * sample), values: covariances.map((covariance) => covariance / variance) };
}
