import { MousePointerClick } from "lucide-react";
import { listWords } from "../../input/wording.ts";
import { netlistAt } from "../../scenario/edit/netlist.ts";
import { removeWires, wireName } from "../../scenario/edit/wires.ts";
import { FirstSteps } from "../gallery/FirstSteps.tsx";
import { useStudio } from "../store.ts";
import { editCanvas } from "./editing.ts";
import { FaultNotice } from "./FaultNotice.tsx";
import { LayoutNotice } from "./layout/LayoutNotice.tsx";
import type { Schematic } from "./schematic.ts";

/** What the scenario says of itself, above the drawing. */
export function Description() {
  const description = useStudio(({ scenario, scope }) => netlistAt(scenario, scope).description);
  return description ? <p className="canvas-description">{description}</p> : null;
}

export function CanvasNotices({ schematic }: { schematic: Schematic }) {
  const { parts, strayWires } = schematic;
  return (
    <>
      {parts.length === 0 && (
        <div className="canvas-empty">
          <MousePointerClick />
          <b>Drag in a laser and a cavity</b>
          <span>Then draw a wire from an output to an input, and add an analysis below.</span>
          <FirstSteps />
        </div>
      )}
      {strayWires.length > 0 && (
        <div className="canvas-strays">
          <span>
            Not drawn, since an end is not a port on this canvas: {listWords(strayWires.map(wireName), "and")}
          </span>
          <button onClick={() => editCanvas((scenario, scope) => removeWires(scenario, scope, strayWires))}>
            Remove {strayWires.length === 1 ? "it" : "them"}
          </button>
        </div>
      )}
      <LayoutNotice schematic={schematic} />
      <FaultNotice schematic={schematic} />
    </>
  );
}
