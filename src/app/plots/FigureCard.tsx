import { CircleAlert, Play, SlidersHorizontal, Square, TriangleAlert, X } from "lucide-react";
import { Popover } from "radix-ui";
import type { Figure } from "../../analyses/figure.ts";
import { formatPlace, type Problem } from "../../input/error.ts";
import { removeAnalysis } from "../../scenario/edit/analyses.ts";
import { IconButton } from "../forms/buttons.tsx";
import { describeProgress, fractionDone } from "../runs/progress.ts";
import type { Run } from "../runs/scheduler.ts";
import { scheduler } from "../runs/store.ts";
import { useStudio } from "../store.ts";
import { FormulasView } from "./FormulasView.tsx";
import { PlotView } from "./PlotView.tsx";
import { TableView } from "./TableView.tsx";

function FigureView({ figure }: { figure: Figure }) {
  switch (figure.kind) {
    case "plot":
      return <PlotView plot={figure} />;
    case "table":
      return <TableView table={figure} />;
    case "formulas":
      return <FormulasView formulas={figure} />;
  }
}

function Warnings({ warnings }: { warnings: string[] }) {
  return (
    <Popover.Root>
      <Popover.Trigger asChild>
        <IconButton
          icon={TriangleAlert}
          className="icon card-warning"
          label={warnings.length > 1 ? `${warnings.length} warnings` : "1 warning"}
          title={warnings.join("\n")}
        />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content className="popover card-warnings" aria-label="Warnings" side="top" collisionPadding={8}>
          {warnings.map((warning, k) => (
            <p key={k}>{warning}</p>
          ))}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function ProblemNote({ problem, analysisId }: { problem: Problem; analysisId: string }) {
  const { place, reason } = problem;
  const where = formatPlace(place[0] === "analyses" && place[1] === analysisId ? place.slice(2) : place);
  return (
    <div className="card-problem" role="status">
      <CircleAlert />
      <p>
        {where && <span className="mono">{where}: </span>}
        {reason}
      </p>
    </div>
  );
}

interface FigureCardProps {
  analysisId: string;
  title: string;
  run: Run;
  /** Absent until the analysis has drawn something. */
  figure?: Figure;
  configuring: boolean;
  onConfigure(): void;
}

export function FigureCard({ analysisId, title, run, figure, configuring, onConfigure }: FigureCardProps) {
  const edit = useStudio((studio) => studio.edit);
  const { state, progress, problem } = run;
  const count = progress && describeProgress(progress);
  const status = state === "running" ? count : state === "stopped" && (count ? `stopped at ${count}` : "stopped");

  return (
    <section
      className="card"
      aria-label={title}
      data-analysis={analysisId}
      data-figure={figure?.id}
      data-kind={figure?.kind === "plot" && figure.square ? "square" : figure?.kind}
      data-state={state}
      data-outdated={run.outdated || undefined}
      data-faulty={problem ? "" : undefined}
    >
      <header className="card-header">
        <h2 title={title}>{title}</h2>
        {run.warnings.length > 0 && <Warnings warnings={run.warnings} />}
        <span className="card-status" title={status || undefined}>
          {status}
        </span>
        <div className="card-actions">
          {state === "running" && (
            <IconButton
              icon={Square}
              className="icon card-stop"
              label="Stop"
              onClick={() => scheduler.stop(analysisId)}
            />
          )}
          {state === "stopped" && (
            <IconButton icon={Play} label="Resume" onClick={() => scheduler.resume(analysisId)} />
          )}
          <IconButton icon={SlidersHorizontal} label="Configure" aria-expanded={configuring} onClick={onConfigure} />
          <IconButton
            icon={X}
            label="Remove analysis"
            onClick={() => edit((scenario) => removeAnalysis(scenario, analysisId))}
          />
        </div>
      </header>
      {figure?.caption && (
        <p className="card-caption" title={figure.caption}>
          {figure.caption}
        </p>
      )}
      <div className="card-body">
        <div className="card-figure">{figure && <FigureView figure={figure} />}</div>
        {!figure && !problem && state !== "stopped" && (
          <p className="card-placeholder">
            {state === "running" ? "Computing…" : "Nothing to show yet. Configure it."}
          </p>
        )}
        {problem && <ProblemNote problem={problem} analysisId={analysisId} />}
      </div>
      {state === "running" && <div className="card-progress" style={{ width: `${100 * fractionDone(progress)}%` }} />}
    </section>
  );
}
