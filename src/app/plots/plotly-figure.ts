/** Translates a figure into Plotly's traces and layout. */
import type { Attributes } from "plotly.js-cartesian-dist-min";
import type { Axis, Curve, Heatmap, Plot, Rule } from "../../analyses/figure.ts";
import type { PlotStyle } from "./plot-style.ts";

/** The ranges that the user has zoomed to, in Plotly's units (powers of ten on a log axis). */
export type Zoom = Partial<Record<"x" | "y", [number, number]>>;

/** Plotly reads tags and entities in any text, `$…$` as LaTeX, and `%{…}` as a template. */
export function escapeText(text: string): string {
  return text.replace(/[&<>$%]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function translucent(hex: string, opacity: number): string {
  const channels = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  return `rgba(${channels.join(",")},${opacity})`;
}

/** One closed outline for each stretch of the curve that has no gap. */
function errorBand({ x, y, error = [] }: Curve): { x: (number | null)[]; y: (number | null)[] } {
  const band: ReturnType<typeof errorBand> = { x: [], y: [] };
  let lowerEdge: [number, number][] = [];
  for (let k = 0; k <= x.length; k++) {
    const [at, centre, half] = [x[k], y[k], error[k]];
    if (at != null && centre != null && half != null) {
      band.x.push(at);
      band.y.push(centre + half);
      lowerEdge.push([at, centre - half]);
    } else if (lowerEdge.length > 0) {
      for (const [edgeX, edgeY] of [...lowerEdge.reverse(), [null, null]]) {
        band.x.push(edgeX);
        band.y.push(edgeY);
      }
      lowerEdge = [];
    }
  }
  return band;
}

function curveTraces(curve: Curve, colour: string): Attributes[] {
  const name = escapeText(curve.name);
  const faint = curve.style === "faint";
  const trace = {
    name,
    legendgroup: name,
    x: curve.x,
    y: curve.y,
    showlegend: !faint && name !== "",
    opacity: faint ? 0.3 : 1,
    ...(faint ? { hoverinfo: "skip" } : { hovertemplate: `%{x:.5~g}, %{y:.5~g}<br>${name}<extra></extra>` }),
  };
  const error_y = curve.error && { type: "data", array: curve.error, color: colour, thickness: 1, width: 0 };
  if (curve.kind === "bars") return [{ ...trace, type: "bar", marker: { color: colour }, error_y }];
  // A line of one point would be invisible.
  if (curve.kind === "points" || curve.x.length === 1) {
    const marker = { color: colour, size: faint ? 3 : 6, symbol: curve.style === "dashed" ? "circle-open" : "circle" };
    return [{ ...trace, type: "scatter", mode: "markers", marker, error_y }];
  }

  const width = faint || curve.x.length > 1000 ? 1 : 1.75;
  const dash = curve.style === "dashed" ? "5px,3px" : "solid";
  const line = { ...trace, type: "scatter", mode: "lines", line: { color: colour, width, dash } };
  if (!curve.error?.some(Boolean)) return [line];
  const band = {
    ...errorBand(curve),
    type: "scatter",
    mode: "none",
    fill: "toself",
    fillcolor: translucent(colour, 0.2),
    legendgroup: name,
    showlegend: false,
    hoverinfo: "skip",
  };
  return [band, line];
}

function heatmapTrace({ name, x, y, z, signed }: Heatmap, style: PlotStyle): Attributes {
  const colours = signed ? style.diverging : style.sequential;
  return {
    type: "heatmap",
    name: escapeText(name),
    x,
    y,
    z,
    zmid: signed ? 0 : undefined,
    colorscale: colours.map((colour, k) => [k / (colours.length - 1), colour]),
    hovertemplate: `%{x:.4~g}, %{y:.4~g}<br>${escapeText(name)} %{z:.4~g}<extra></extra>`,
    hoverongaps: false,
    colorbar: {
      title: { text: escapeText(name), side: "right", font: { size: 11 } },
      thickness: 7,
      outlinewidth: 0,
      xpad: 2,
      ypad: 0,
      nticks: 5,
      exponentformat: "power",
      tickfont: { size: 10 },
    },
  };
}

export function plotlyTraces(plot: Plot, style: PlotStyle): Attributes[] {
  const palette = plot.layers.some(({ kind }) => kind === "heatmap") ? style.overlays : style.curves;
  const curves = plot.layers.filter((layer) => layer.kind !== "rule" && layer.kind !== "heatmap");
  const named = new Set<unknown>();
  const traces = [
    ...plot.layers.filter((layer) => layer.kind === "heatmap").map((layer) => heatmapTrace(layer, style)),
    ...curves.flatMap((curve, k) => curveTraces(curve, palette[(curve.colour ?? k) % palette.length])),
  ];
  // Curves that share a name, such as the ellipses of two states, share an entry of the legend.
  for (const trace of traces.filter(({ showlegend }) => showlegend)) {
    trace.showlegend = !named.has(trace.name);
    named.add(trace.name);
  }
  return traces;
}

function axisLayout(axis: Axis, zoom: [number, number] | undefined, grid: boolean, style: PlotStyle): Attributes {
  const log = axis.scale === "log";
  const range = zoom ?? (log ? axis.range?.map(Math.log10) : axis.range);
  return {
    title: { text: escapeText(axis.label), standoff: 6, font: { size: 11.5, color: style.text } },
    type: log ? "log" : "linear",
    // Plotly writes into the range that it is given.
    ...(range ? { range: [...range], autorange: false } : { autorange: true }),
    automargin: true,
    constrain: "domain",
    showgrid: grid,
    gridcolor: style.grid,
    zeroline: false,
    showline: true,
    mirror: true,
    linecolor: style.frame,
    ticks: "inside",
    ticklen: 4,
    tickcolor: style.frame,
    ticklabelstandoff: 3,
    exponentformat: "power",
    minexponent: 4,
  };
}

function ruleShape({ name, x, y }: Rule, style: PlotStyle): Attributes {
  const vertical = x !== undefined;
  return {
    type: "line",
    ...(vertical ? { x0: x, x1: x, yref: "y domain", y0: 0, y1: 1 } : { y0: y, y1: y, xref: "x domain", x0: 0, x1: 1 }),
    line: { color: style.muted, width: 1, dash: "2px,3px" },
    label: {
      text: escapeText(name),
      textposition: "end",
      xanchor: "right",
      yanchor: vertical ? "top" : "bottom",
      textangle: 0,
      padding: 3,
      font: { size: 10, color: style.text },
    },
  };
}

export function plotlyLayout(plot: Plot, style: PlotStyle, zoom: Zoom): Attributes {
  const grid = !plot.layers.some(({ kind }) => kind === "heatmap");
  const names = plot.layers.flatMap((layer) =>
    layer.kind === "rule" || layer.kind === "heatmap" || layer.style === "faint" ? [] : [layer.name],
  );
  const showlegend = new Set(names).size > (grid ? 1 : 0);
  return {
    font: { family: style.font, size: 10.5, color: style.muted },
    paper_bgcolor: "rgba(0,0,0,0)",
    plot_bgcolor: "rgba(0,0,0,0)",
    margin: { l: 52, r: 14, t: 18, b: 40 },
    xaxis: axisLayout(plot.x, zoom.x, grid, style),
    yaxis: { ...axisLayout(plot.y, zoom.y, grid, style), scaleanchor: plot.square ? "x" : undefined },
    shapes: plot.layers.filter((layer) => layer.kind === "rule").map((rule) => ruleShape(rule, style)),
    showlegend,
    legend: {
      orientation: "h",
      x: 1,
      xanchor: "right",
      y: 1,
      yanchor: "bottom",
      tracegroupgap: 0,
      font: { color: style.text },
      // Curves hidden by a click on the legend stay hidden.
      uirevision: plot.id,
    },
    hovermode: "closest",
    hoverlabel: { bgcolor: style.surface, bordercolor: style.frame, font: { family: style.font, color: style.text } },
    bargap: 0.1,
  };
}
