import { ZoomOut } from "lucide-react";
import { useEffect, useMemo, useRef, useState } from "react";
import type { Plot } from "../../analyses/figure.ts";
import { useTheme } from "../theme.ts";
import { PlotPainter } from "./plot-painter.ts";
import { plotStyle } from "./plot-style.ts";

export function PlotView({ plot }: { plot: Plot }) {
  const element = useRef<HTMLDivElement>(null);
  const painter = useRef<PlotPainter>(undefined);
  const [zoomed, setZoomed] = useState(false);
  const [failure, setFailure] = useState<{ error: unknown }>();
  const theme = useTheme();
  const style = useMemo(() => plotStyle(theme), [theme]);

  useEffect(() => {
    if (!element.current) return;
    painter.current = new PlotPainter(element.current, {
      onZoom: setZoomed,
      onError: (error) => setFailure({ error }),
    });
    return () => painter.current?.dispose();
  }, []);

  useEffect(() => painter.current?.show(plot, style), [plot, style]);

  return (
    <>
      <div ref={element} className="plot" role="img" aria-label={`${plot.y.label} against ${plot.x.label}`} />
      {zoomed && (
        <button type="button" className="plot-reset" onClick={() => painter.current?.resetZoom()}>
          <ZoomOut />
          Reset zoom
        </button>
      )}
      {failure && (
        <p className="card-problem" role="alert">
          The plot could not be drawn. Reload the page to try again. ({String(failure.error)})
        </p>
      )}
    </>
  );
}
