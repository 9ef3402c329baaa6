import FFT from "fft.js";
import { type Place, ScenarioError } from "../../input/error.ts";
import { createMoments, meanOf, type Moments, setMoments, standardError } from "../../numerics/moments.ts";
import type { WignerOptions } from "./definition.ts";
import type { Spectrum } from "./result.ts";

/** The photocurrent is summed over bins. A bin spans at most this phase at the highest frequency, and this many steps. */
const BIN = { phase: 0.2, steps: 4 };
const MOST_BINS = 2 ** 18;

export interface WelchGrid {
  omega: number[];
  start: number;
  binWidth: number;
  /** Bins in a segment, a power of 2. */
  segmentBins: number;
  totalBins: number;
}

export function welchGrid(
  options: NonNullable<WignerOptions["spectrum"]>,
  duration: number,
  dt: number,
  place: Place,
): WelchGrid {
  const { omega, segment, discard } = options;
  const halves = Math.floor((2 * (duration - discard)) / segment + 1e-9);
  if (halves < 2) {
    const reason = `A segment of ${segment} does not fit between ${discard} and the last time, ${duration}. Shorten it, or run for longer.`;
    throw new ScenarioError([...place, "segment"], reason);
  }
  const highest = omega.reduce((most, w) => Math.max(most, Math.abs(w)), 0);
  const segmentBins = 2 ** Math.max(4, Math.ceil(Math.log2(segment / Math.min(BIN.phase / highest, BIN.steps * dt))));
  if (segmentBins > MOST_BINS) {
    const reason = `A segment needs ${segmentBins} samples, and the limit is ${MOST_BINS}. Shorten it, or lower the highest omega.`;
    throw new ScenarioError([...place, "segment"], reason);
  }
  return { omega, start: discard, binWidth: segment / segmentBins, segmentBins, totalBins: (halves * segmentBins) / 2 };
}

const hann = (bins: number): Float64Array =>
  Float64Array.from({ length: bins }, (_, k) => Math.sin((Math.PI * (k + 0.5)) / bins) ** 2);

/** Σₖ xₖ e^(iφk), by Goertzel's recurrence in Reinsch's form, which stays accurate at small φ. */
function fourierSum(x: ArrayLike<number>, length: number, phi: number): [re: number, im: number] {
  const bend = -4 * Math.sin(phi / 2) ** 2;
  let value = 0;
  let change = 0;
  for (let k = length - 1; k >= 0; k--) {
    value += change;
    change += x[k] + bend * value;
  }
  return [change - (bend * value) / 2, value * Math.sin(phi)];
}

/** ∫ w² dt for the Hann window. */
const windowEnergy = ({ segmentBins, binWidth }: WelchGrid): number => (3 / 8) * segmentBins * binWidth;

/** W(ω) = ∫ w e^(iωt) dt: what a constant current of 1 contributes. */
function windowTransform({ omega, segmentBins, binWidth }: WelchGrid): [number, number][] {
  const window = hann(segmentBins).map((w) => w * binWidth);
  return omega.map((w) => fourierSum(window, segmentBins, w * binWidth));
}

/**
 * Periodograms F = ∫ w j e^(iωt) dt of a batch of photocurrents, as their bins arrive. The mean m of j is known only when
 * every trajectory has run, so each keeps A = ⟨|F|²⟩ and B = ⟨Re F W*⟩, from which ⟨|F − mW|²⟩ = A − 2mB + m²|W|².
 */
export function createWelch(
  grid: WelchGrid,
  count: number,
): { add(charges: ArrayLike<number>): void; finish(): Moments } {
  const { omega, segmentBins: size, binWidth } = grid;
  const window = hann(size);
  // Zero-padding makes the summed power that of the true autocorrelation, which gives the periodogram at any ω.
  const fft = new FFT(2 * size);
  const [padded, transform] = [new Float64Array(2 * size), new Float64Array(4 * size)];
  const lanes = Array.from({ length: count }, () => ({
    recent: new Float64Array(size),
    summed: new Float64Array(size),
    power: new Float64Array(size + 1),
    charge: 0,
  }));
  let bins = 0;

  const closeSegment = ({ recent, summed, power }: (typeof lanes)[number]): void => {
    for (let k = 0; k < size; k++) {
      padded[k] = window[k] * recent[(bins + k) & (size - 1)];
      summed[k] += padded[k];
    }
    fft.realTransform(transform, padded);
    for (let k = 0; k <= size; k++) power[k] += transform[2 * k] ** 2 + transform[2 * k + 1] ** 2;
  };

  const autocorrelation = (power: Float64Array): Float64Array => {
    for (let k = 0; k < 2 * size; k++) padded[k] = power[Math.min(k, 2 * size - k)];
    fft.realTransform(transform, padded);
    return window.map((_, lag) => transform[2 * lag] / (lag === 0 ? 2 * size : size));
  };

  return {
    add(charges) {
      for (let k = 0; k < count; k++) {
        lanes[k].recent[bins & (size - 1)] = charges[k];
        lanes[k].charge += charges[k];
      }
      bins++;
      if (bins >= size && bins % (size / 2) === 0) lanes.forEach(closeSegment);
    },
    finish() {
      const segments = (2 * bins) / size - 1;
      const lags = lanes.map(({ power }) => autocorrelation(power));
      const moments = createMoments(omega.length + 1, count);
      windowTransform(grid).forEach(([wRe, wIm], k) => {
        const phi = omega[k] * binWidth;
        const A = lags.map((r) => fourierSum(r, size, phi)[0] / segments);
        const B = lanes
          .map(({ summed }) => fourierSum(summed, size, phi))
          .map(([re, im]) => (re * wRe + im * wIm) / segments);
        setMoments(moments, k, A, B);
      });
      const currents = lanes.map(({ charge }) => charge / (bins * binWidth));
      setMoments(moments, omega.length, currents, currents);
      return moments;
    },
  };
}

export function spectrumOf(grid: WelchGrid, moments: Moments): Spectrum {
  const m = meanOf(moments, grid.omega.length).re;
  const energy = windowEnergy(grid);
  const power = windowTransform(grid).map(([wRe, wIm], k) => {
    const { re: A, im: B } = meanOf(moments, k);
    return (A - 2 * m * B + m * m * (wRe * wRe + wIm * wIm)) / energy;
  });
  const errors = grid.omega.map((_, k) => standardError(moments, k, -2 * m));
  return { omega: grid.omega, power, stderr: errors.map((error) => (error === null ? null : error / energy)) };
}
