import { ChartSpline } from "lucide-react";
import { useEffect } from "react";
import { addAnalysis, freeAnalysisId } from "../../../scenario/edit/analyses.ts";
import { wireName } from "../../../scenario/edit/wires.ts";
import { useOutline } from "../../runs/store.ts";
import { useStudio } from "../../store.ts";
import type { Schematic } from "../schematic.ts";
import { useSelectedWires } from "../useElements.ts";
import { plotsAtPort, plotsOfComponent, type PlotOffer } from "./natural-plots.ts";
import { followLight, useLight } from "./store.ts";
import { WireReading } from "./WireReading.tsx";

function addPlot({ stem, spec }: PlotOffer): void {
  useStudio.getState().edit((scenario) => addAnalysis(scenario, freeAnalysisId(scenario, stem), spec));
}

/** For the one selected wire or cavity: its light, and a button for each plot that suits it. */
export function ProbeBar({ schematic }: { schematic: Schematic }) {
  useEffect(followLight, []);
  const outline = useOutline();
  const prefix = useLight((light) => light.prefix);
  const components = useStudio((studio) => studio.selection);
  const selectedWires = useSelectedWires();
  const wires = schematic.wires.filter(({ wire }) => selectedWires.includes(wireName(wire)));
  if (!outline || prefix === undefined || components.length + wires.length !== 1) return null;

  const port = wires.at(0)?.wire[0];
  const offers = port ? plotsAtPort(outline, prefix + port) : plotsOfComponent(outline, prefix + components[0]);
  if (!port && offers.length === 0) return null;
  return (
    <div className="probe-bar" role="group" aria-label="Plots of the selection">
      <b>{port ?? components[0]}</b>
      {port && <WireReading port={port} />}
      {offers.map((offer) => (
        <button key={offer.stem} className="ghost" title={offer.summary} onClick={() => addPlot(offer)}>
          <ChartSpline /> {offer.title}
        </button>
      ))}
    </div>
  );
}
