import { useReactFlow } from "@xyflow/react";
import { useEffect, useMemo } from "react";
import type { Schematic } from "../schematic.ts";
import { FIT } from "../ViewControls.tsx";
import { useArranging } from "./arrange.ts";
import { awaitsLayout, learnLayout } from "./automatic.ts";

/** A layout of this many parts comes so soon that the drawing waits for it, rather than jump. */
const QUICK_PARTS = 40;

/** Lays out a netlist that has no positions, says that a layout is under way, and brings each result into view. */
export function LayoutNotice({ schematic }: { schematic: Schematic }) {
  const { fitView } = useReactFlow();
  const { isBusy, finished } = useArranging();
  const isWaiting = useMemo(() => awaitsLayout(schematic), [schematic]);

  useEffect(() => {
    if (isWaiting) void learnLayout(schematic);
  }, [isWaiting, schematic]);
  useEffect(() => (isWaiting ? () => void fitView(FIT) : undefined), [isWaiting, fitView]);
  useEffect(() => {
    if (finished > 0) void fitView(FIT);
  }, [finished, fitView]);

  if (!isWaiting && !isBusy) return null;
  const hidesDrawing = isWaiting && schematic.parts.length <= QUICK_PARTS;
  return (
    <div className="layout-notice" role="status" data-hides-drawing={hidesDrawing || undefined}>
      Laying out the circuit…
    </div>
  );
}
