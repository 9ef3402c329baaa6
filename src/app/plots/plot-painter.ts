import type { Attributes } from "plotly.js-cartesian-dist-min";
import type { Plot } from "../../analyses/figure.ts";
import type { PlotStyle } from "./plot-style.ts";
import { plotlyLayout, plotlyTraces, type Zoom } from "./plotly-figure.ts";

type Plotly = typeof import("plotly.js-cartesian-dist-min").default;

const CONFIG = { displayModeBar: false, showTips: false, doubleClick: false, showAxisRangeEntryBoxes: false };

let loading: Promise<Plotly> | undefined;

/** Plotly is large, so it loads after the page has shown, while the first results are worked out. */
export function loadPlotly(): Promise<Plotly> {
  return (loading ??= import("plotly.js-cartesian-dist-min").then((module) => module.default));
}

export interface PainterEvents {
  onZoom(zoomed: boolean): void;
  onError(error: unknown): void;
}

/** Draws the newest figure into an element at most once a frame, at the element's size and the user's zoom. */
export class PlotPainter {
  private readonly element: HTMLElement;
  private readonly events: PainterEvents;
  private readonly disposal = new AbortController();
  private readonly resizes = new ResizeObserver(() => this.invalidate());
  private content?: { plot: Plot; style: PlotStyle };
  private zoom: Zoom = {};
  private plotly?: Plotly;
  private dirty = false;
  private busy = false;
  /** A redraw would interrupt the drag of a zoom box. */
  private held = false;

  constructor(element: HTMLElement, events: PainterEvents) {
    this.element = element;
    this.events = events;
    this.resizes.observe(element);
    const options = { signal: this.disposal.signal, capture: true };
    element.addEventListener("pointerdown", ({ button }) => (this.held = button === 0), options);
    for (const type of ["pointerup", "pointercancel"]) window.addEventListener(type, () => this.release(), options);
  }

  show(plot: Plot, style: PlotStyle): void {
    const before = this.content?.plot;
    this.content = { plot, style };
    const changed = (axis: "x" | "y") =>
      before?.[axis].label !== plot[axis].label || before[axis].scale !== plot[axis].scale;
    if (changed("x") || changed("y")) this.resetZoom();
    else this.invalidate();
  }

  resetZoom(): void {
    this.zoom = {};
    this.events.onZoom(false);
    this.invalidate();
  }

  dispose(): void {
    this.disposal.abort();
    this.resizes.disconnect();
    this.plotly?.purge(this.element);
  }

  private release(): void {
    this.held = false;
    this.schedule();
  }

  private invalidate(): void {
    this.dirty = true;
    this.schedule();
  }

  private schedule(): void {
    if (this.busy || this.held || !this.dirty) return;
    this.busy = true;
    requestAnimationFrame(() => {
      this.draw().then(
        () => this.finish(),
        (error: unknown) => {
          this.dirty = false;
          this.events.onError(error);
          this.finish();
        },
      );
    });
  }

  private finish(): void {
    this.busy = false;
    if (!this.disposal.signal.aborted) this.schedule();
  }

  private async draw(): Promise<void> {
    const plotly = await loadPlotly();
    this.dirty = false;
    const { clientWidth: width, clientHeight: height } = this.element;
    if (this.disposal.signal.aborted || !this.content || width < 10 || height < 10) return;

    const { plot, style } = this.content;
    const first = !this.plotly;
    this.plotly = plotly;
    const layout = { ...plotlyLayout(plot, style, this.zoom), width, height };
    const drawn = await plotly.react(this.element, plotlyTraces(plot, style), layout, CONFIG);
    if (!first || this.disposal.signal.aborted) return;
    drawn.on("plotly_relayout", (change) => this.keepZoom(change));
    drawn.on("plotly_doubleclick", () => this.resetZoom());
  }

  /** Plotly's own `uirevision` forgets a zoom when the figure's range changes, as it does under a slider. */
  private keepZoom(change: Attributes): void {
    for (const axis of ["x", "y"] as const) {
      const [low, high] = [0, 1].map((end) => change[`${axis}axis.range[${end}]`]);
      if (typeof low !== "number" && typeof high !== "number") continue;
      const { layout } = this.element as HTMLElement & { layout: Record<string, { range: [number, number] }> };
      this.zoom[axis] = [...layout[`${axis}axis`].range];
      this.events.onZoom(true);
    }
  }
}
