import { useRef } from "react";
import { useStudio } from "../store.ts";
import { AddAnalysis } from "./AddAnalysis.tsx";
import { AnalysisCards } from "./AnalysisCards.tsx";
import { DockIndex } from "./DockIndex.tsx";
import "./plots.css";
import "./plot-tools.css";

/** The row of figures under the canvas. */
export function PlotDock() {
  const analyses = Object.entries(useStudio((studio) => studio.scenario.analyses));
  const opened = useStudio((studio) => studio.opened);
  const row = useRef<HTMLDivElement>(null);
  const showNewest = () =>
    requestAnimationFrame(() => row.current?.scrollTo(row.current.scrollWidth, row.current.scrollHeight));

  return (
    <div className="dock" data-empty={analyses.length === 0 || undefined}>
      {analyses.length === 0 ? (
        <p className="dock-hint">Spectra, traces and the SLH model appear here, and follow every edit.</p>
      ) : (
        <div key={opened} className="dock-main">
          <div ref={row} className="dock-cards">
            {analyses.map(([id, spec]) => (
              <AnalysisCards key={id} id={id} spec={spec} />
            ))}
          </div>
          <DockIndex row={row} />
        </div>
      )}
      <AddAnalysis onAdded={showNewest} />
    </div>
  );
}
