/**
 * Figures are plain data, which the app draws and the command prints. Every string is plain text, never markup,
 * except those named `tex`.
 */

export interface Axis {
  label: string;
  scale?: "linear" | "log";
  /** Left out, it fits the data. */
  range?: [number, number];
}

/** Gaps are `null`. */
export type Samples = readonly (number | null)[];

export interface Curve {
  kind: "line" | "points" | "bars";
  name: string;
  x: Samples;
  y: Samples;
  /** Half the height of the error band or bars. */
  error?: Samples;
  /** Curves with the same number share a colour of the palette; left out, its position in the figure. */
  colour?: number;
  /** `faint` is for single trajectories behind their mean, and has no legend entry; `dashed` for theory. */
  style?: "solid" | "dashed" | "faint";
}

export interface Heatmap {
  kind: "heatmap";
  name: string;
  /** The centres of the cells. */
  x: readonly number[];
  y: readonly number[];
  /** `z[row][column]`: rows run along y, columns along x. */
  z: readonly Samples[];
  /** Zero lies at the centre of the colour map. */
  signed?: boolean;
}

/** A reference line across the plot, such as the vacuum level: at `y` if horizontal, at `x` if vertical. */
export interface Rule {
  kind: "rule";
  name: string;
  x?: number;
  y?: number;
}

export type Layer = Curve | Heatmap | Rule;

interface FigureBase {
  /** Unique within the analysis, and the same from run to run, so that a plot keeps its zoom. */
  id: string;
  title: string;
  /** The figure's headline numbers in a line, such as "lifetime 370 ± 9". */
  caption?: string;
}

export interface Plot extends FigureBase {
  kind: "plot";
  x: Axis;
  y: Axis;
  /** One unit is as long on both axes. */
  square?: boolean;
  layers: Layer[];
  /** Moments to play through, each drawn in place of `layers`. The last one is the same picture as `layers`. */
  frames?: { label: string; layers: Layer[] }[];
}

export interface Table extends FigureBase {
  kind: "table";
  columns: string[];
  rows: string[][];
}

export interface Formulas extends FigureBase {
  kind: "formulas";
  /** Each formula as LaTeX that KaTeX accepts, and as plain text. */
  lines: { tex: string; text: string }[];
}

export type Figure = Plot | Table | Formulas;
