import { ChevronRight } from "lucide-react";
import { Fragment } from "react";
import { instancesOf } from "../../scenario/edit/scopes.ts";
import { useStudio } from "../store.ts";
import { leave, trailTo } from "./navigation.ts";
import "./subcircuits.css";

/** The way from the whole circuit to the subcircuit on the canvas. */
export function Breadcrumb() {
  const scope = useStudio((studio) => studio.scope);
  const uses = useStudio((studio) => (scope.length > 0 ? instancesOf(studio.scenario, scope).length : 0));
  if (scope.length === 0) return null;
  const trail = trailTo(scope);
  return (
    <nav className="breadcrumb" aria-label="Breadcrumb">
      {trail.slice(0, -1).map((step, k) => (
        <Fragment key={k}>
          <button className="ghost" onClick={() => leave(trail[k + 1])}>
            {step.at(-1) ?? "Whole circuit"}
          </button>
          <ChevronRight />
        </Fragment>
      ))}
      <b aria-current="location">{scope.at(-1)}</b>
      {uses !== 1 && (
        <span className="muted">{uses === 0 ? "Not used yet" : `Edits change all ${uses} instances`}</span>
      )}
    </nav>
  );
}
