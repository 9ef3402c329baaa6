import { formatNumber } from "../../input/wording.ts";
import type { Job } from "../definition.ts";
import type { Curve, Figure, Heatmap, Plot } from "../figure.ts";
import { seriesFigures } from "../series-figure.ts";
import type { WignerOptions } from "./definition.ts";
import type { Histogram, Spectrum, WignerResult } from "./result.ts";

const DECIBELS_PER_NEPER = 10 / Math.LN10;

function histogramPlot({ re, im, density, frames, ellipses }: Histogram, mode: string, caption: string): Plot {
  const centres = ([low, high]: [number, number]): number[] =>
    density.map((_, k) => low + ((k + 0.5) * (high - low)) / density.length);
  const [x, y] = [centres(re), centres(im)];
  const heatmap = (cells: number[][]): Heatmap => ({
    kind: "heatmap",
    name: "W(α)",
    x,
    y,
    z: y.map((_, j) => cells.map((column) => column[j])),
  });
  const joined = (axis: "x" | "y"): (number | null)[] => ellipses.flatMap((ellipse) => [...ellipse[axis], null]);
  const theory: Curve[] =
    ellipses.length > 0
      ? [{ kind: "line", name: "linear theory, 2σ", x: joined("x"), y: joined("y"), style: "dashed" }]
      : [];
  return {
    kind: "plot",
    id: "histogram",
    title: `Wigner histogram of ${mode}`,
    caption,
    x: { label: "Re α", range: re },
    y: { label: "Im α", range: im },
    square: true,
    layers: [heatmap(density), ...theory],
    frames: frames?.map((frame) => ({
      label: `t = ${formatNumber(frame.time)}`,
      layers: [heatmap(frame.density), ...theory],
    })),
  };
}

function spectrumPlot({ omega, power, stderr }: Spectrum, port: string, angle: number, caption: string): Plot {
  const y = power.map((p) => (p > 0 ? DECIBELS_PER_NEPER * Math.log(p) : null));
  const error = stderr.map((e, k) => (e === null || power[k] <= 0 ? null : (DECIBELS_PER_NEPER * e) / power[k]));
  return {
    kind: "plot",
    id: "spectrum",
    title: `Homodyne spectrum at ${port}`,
    caption,
    x: { label: "frequency ω" },
    y: { label: "noise over vacuum (dB)" },
    layers: [
      { kind: omega.length < 12 ? "points" : "line", name: `θ = ${formatNumber(angle, 3)}`, x: omega, y, error },
      { kind: "rule", name: "vacuum", y: 0 },
    ],
  };
}

function overTime({ times, observe, fields }: WignerResult, isStacked: boolean, caption: string): Figure[] {
  const lanes = [...Object.entries(fields), ...Object.entries(observe)];
  if (!isStacked || times.length < 2 || lanes.length === 0) {
    return [
      ...seriesFigures(times, observe, { id: "traces", title: "Time traces", quantity: "mean", caption }),
      ...seriesFigures(times, fields, { id: "fields", title: "Fields", quantity: "amplitude", caption }),
    ];
  }
  const layers = lanes.map(([name, { mean, stderr }]): Curve => ({
    kind: "line",
    name,
    x: times,
    y: mean.map(({ re }) => re),
    error: stderr.some(Boolean) ? stderr : undefined,
  }));
  return [
    {
      kind: "plot",
      id: "timing",
      title: "Timing diagram",
      caption,
      x: { label: "time t" },
      y: { label: "real part" },
      stacked: true,
      layers,
    },
  ];
}

export function wignerFigures(result: WignerResult, { options }: Job<WignerOptions>): Figure[] {
  const { times, trajectories, histogram, spectrum } = result;
  const sample = trajectories === 1 ? "1 trajectory" : `${trajectories.toLocaleString("en-US")} trajectories`;
  const caption = options.noise ? sample : "mean field, without noise";
  const ending = `${caption}, t = ${formatNumber(times[times.length - 1])}`;
  return [
    ...overTime(result, options.stacked, caption),
    ...(histogram && options.histogram ? [histogramPlot(histogram, options.histogram.mode, ending)] : []),
    ...(spectrum && options.spectrum
      ? [spectrumPlot(spectrum, options.spectrum.port, options.spectrum.angle, caption)]
      : []),
  ];
}
