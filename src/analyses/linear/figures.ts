import type { Job } from "../definition.ts";
import type { Axis, Curve, Figure, Plot, Samples, Table } from "../figure.ts";
import { formatComplex } from "../../symbolic/numbers.ts";
import type { LinearOptions } from "./definition.ts";
import type { LinearResult } from "./result.ts";

const FREQUENCY: Axis = { label: "Frequency ω" };
/** A power ratio below this is the rounding error of an exact zero, and leaves a gap. */
const DARK = 1e-24;

/** Rounded, so that a flat spectrum is drawn flat and not as magnified rounding error. */
const decibels = (power: number): number | null =>
  power > DARK ? Math.round(1e10 * Math.log10(power)) / 1e9 + 0 : null;

function formatDecibels(power: number): string {
  const level = Number((10 * Math.log10(power)).toFixed(2));
  return power > DARK ? `${level > 0 ? "+" : ""}${level.toFixed(2)} dB` : "−∞ dB";
}

const largest = (values: number[]): number => values.reduce((a, b) => Math.max(a, b));
const smallest = (values: number[]): number => values.reduce((a, b) => Math.min(a, b));

function curve(name: string, x: Samples, powers: number[]): Curve {
  return { kind: x.length > 1 ? "line" : "points", name, x, y: powers.map(decibels) };
}

function noisePlot({ omega, noiseMax, noiseMin }: LinearResult, { output }: LinearOptions): Plot | undefined {
  if (!omega || !noiseMax || !noiseMin) return undefined;
  return {
    kind: "plot",
    id: "noise",
    title: "Noise spectrum",
    caption: `${output}: ${formatDecibels(smallest(noiseMin))} to ${formatDecibels(largest(noiseMax))}`,
    x: FREQUENCY,
    y: { label: "Noise power (dB)" },
    layers: [
      curve("noisiest quadrature", omega, noiseMax),
      curve("quietest quadrature", omega, noiseMin),
      { kind: "rule", name: "vacuum", y: 0 },
    ],
  };
}

function gainPlot(
  { omega, transfer, gainMax, gainMin }: LinearResult,
  { input, output }: LinearOptions,
): Plot | undefined {
  if (!omega || !transfer || !gainMax || !gainMin) return undefined;
  const direct = transfer.map(({ re, im }) => re * re + im * im);
  const [most, least] = [gainMax, gainMin].map((gains) => gains.map((gain) => gain * gain));
  // Without mixing of the sidebands the two gains are only |T(ω)| and |T(−ω)|, and add nothing to the picture.
  const isPlain =
    direct.every((power, k) => [most[k], least[k]].some((gain) => Math.abs(gain - power) <= 1e-9 * most[k])) &&
    largest(direct) > DARK;
  const extremes = isPlain ? [] : [curve("largest gain", omega, most), curve("smallest gain", omega, least)];
  return {
    kind: "plot",
    id: "gain",
    title: "Transmission and gain",
    caption: `${input} to ${output}: at most ${formatDecibels(largest(isPlain ? direct : most))}`,
    x: FREQUENCY,
    y: { label: "Power gain (dB)" },
    layers: [curve("transmission", omega, direct), ...extremes, { kind: "rule", name: "unit gain", y: 0 }],
  };
}

function observablesTable({ observe }: LinearResult): Table {
  return {
    kind: "table",
    id: "observe",
    title: "Averages",
    caption:
      Object.keys(observe).length > 0 ? "Fluctuations included" : "Add observables, or an output and frequencies",
    columns: ["Observable", "Mean"],
    rows: Object.entries(observe).map(([name, value]) => [name, formatComplex(value, 6)]),
  };
}

export function linearFigures(result: LinearResult, { options }: Job<LinearOptions>): Figure[] {
  const plots = [gainPlot(result, options), noisePlot(result, options)].filter((plot) => plot !== undefined);
  const figures = options.observe.size > 0 || plots.length === 0 ? [...plots, observablesTable(result)] : plots;
  if (result.stableStates === 1) return figures;
  const which = `state ${options.state} of ${result.stableStates} stable`;
  return figures.map((figure) => ({ ...figure, caption: `${figure.caption} (${which})` }));
}
