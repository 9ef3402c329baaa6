import { memo, useEffect, useState } from "react";
import type { Figure } from "../../analyses/figure.ts";
import { analysisDefinition } from "../../analyses/registry.ts";
import type { AnalysisSpec } from "../../scenario/types.ts";
import { useRun } from "../runs/store.ts";
import { AnalysisSettings } from "./AnalysisSettings.tsx";
import { FigureCard } from "./FigureCard.tsx";
import { loadPlotly } from "./plot-painter.ts";

/** The user's title names the first figure. The others keep their own. */
function cardTitle(spec: AnalysisSpec, figure: Figure | undefined, index: number): string {
  if (index === 0 && typeof spec.title === "string") return spec.title;
  return figure?.title ?? analysisDefinition(spec.type)?.title ?? spec.type;
}

/** One analysis in the dock: a card for each figure, and its settings after the card that they were opened from. */
export const AnalysisCards = memo(function AnalysisCards({ id, spec }: { id: string; spec: AnalysisSpec }) {
  const run = useRun(id);
  const [configured, setConfigured] = useState<number>();

  useEffect(() => {
    // A failure is reported by the plot that needs Plotly.
    loadPlotly().catch(() => {});
  }, []);

  const figures = run.figures.length > 0 ? run.figures : [undefined];
  const settingsAfter = configured === undefined ? undefined : Math.min(configured, figures.length - 1);
  const cards = figures.map((figure, k) => (
    <FigureCard
      key={`figure:${figure?.id}`}
      analysisId={id}
      title={cardTitle(spec, figure, k)}
      run={run}
      figure={figure}
      configuring={k === settingsAfter}
      onConfigure={() => setConfigured(k === settingsAfter ? undefined : k)}
    />
  ));
  if (settingsAfter === undefined) return cards;
  return cards.toSpliced(
    settingsAfter + 1,
    0,
    <AnalysisSettings
      key="settings"
      id={id}
      spec={spec}
      problem={run.problem}
      onClose={() => setConfigured(undefined)}
    />,
  );
});
