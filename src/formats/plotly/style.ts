/** A trace or a layout, or a part of one. */
export type Attributes = Record<string, unknown>;

/** The colours of data. Those of curves are six-digit hexadecimal. */
interface Palette {
  /** The accent, then hues after Okabe and Ito that stay apart for colour-blind eyes. */
  curves: string[];
  /** For curves over a heatmap, which is blue. */
  overlays: string[];
  /** For curves over a map of phases: the hues that it lacks. */
  cyclicOverlays: string[];
  /** Steadily darker or lighter from the page's own colour, so that empty cells are blank. */
  sequential: string[];
  /** Red below zero and blue above. */
  signed: string[];
  /** Round through light, blue, dark and red. */
  cyclic: string[];
  /** Fills for labelled regions, soft enough for curves to show over them. */
  discrete: string[];
}

export interface PlotStyle extends Palette {
  font: string;
  text: string;
  muted: string;
  grid: string;
  frame: string;
  surface: string;
}

const CYCLIC = ["#e2d9e2", "#8fb1c9", "#5f7fbd", "#5a3d9c", "#35193f", "#7d2450", "#b5584f", "#cfa088", "#e2d9e2"];

const CYCLIC_OVERLAYS = ["#00d160", "#ffcc00"];

export const PALETTES: Record<"light" | "dark", Palette> = {
  light: {
    curves: ["#1f62d6", "#d9650b", "#009e73", "#c2599b", "#3aa5dc", "#b08a00", "#566173"],
    overlays: ["#e8590c", "#c2599b", "#b08a00"],
    cyclicOverlays: CYCLIC_OVERLAYS,
    sequential: ["#ffffff", "#c9e6f2", "#8cc6e8", "#529fe0", "#2a73d4", "#1f4aa8", "#172a6e", "#0b1238"],
    cyclic: CYCLIC,
    discrete: ["#dbe7f6", "#4f8fdd", "#f2b56b", "#56b99b", "#cf8bb8", "#566173", "#e6d45a", "#172a6e"],
    signed: ["#7f1d12", "#cf4f2c", "#f5b08f", "#ffffff", "#9cc8ee", "#2f76d6", "#14307d"],
  },
  dark: {
    curves: ["#6aa5ff", "#ffa24d", "#3ccf9f", "#ec93c8", "#8fdcff", "#e6d45a", "#a0abbd"],
    overlays: ["#ff9233", "#ec93c8", "#e6d45a"],
    cyclicOverlays: CYCLIC_OVERLAYS,
    sequential: ["#151a22", "#1b2f5e", "#1f4a9c", "#2c6fcf", "#4a9ae6", "#7cc3f0", "#b8e4f7", "#f4fcff"],
    cyclic: CYCLIC,
    discrete: ["#22314b", "#4a8be0", "#c98a3c", "#2f9c7c", "#b06c9a", "#a0abbd", "#d6c552", "#d2edff"],
    signed: ["#ffd9c2", "#f0814f", "#8f3620", "#151a22", "#214f9e", "#56a0ee", "#d2edff"],
  },
};
