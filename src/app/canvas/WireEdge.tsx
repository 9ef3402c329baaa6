import { BaseEdge, getSmoothStepPath, type Edge, type EdgeProps } from "@xyflow/react";
import { memo } from "react";
import { wireName } from "../../scenario/edit/wires.ts";
import { GRID } from "./geometry.ts";
import type { DrawnWire, Part } from "./schematic.ts";

export type DrawnEdge = Edge<{ drawn: DrawnWire }, "wire">;

/** How far below a component a returning wire runs, clear of its label. */
const RETURN_CLEARANCE = 44;

export function wireEdge(drawn: DrawnWire): DrawnEdge {
  const { wire, from, to } = drawn;
  return {
    id: wireName(wire),
    type: "wire",
    source: from.name,
    sourceHandle: wire[0],
    target: to.name,
    targetHandle: wire[1],
    data: { drawn },
    ariaLabel: `Wire from ${wireName(wire)}`,
  };
}

/** How far a part reaches below one of its ports. */
function depthBelow({ name, box, ports }: Part, portName: string): number {
  return box.y + box.height - (ports.find((port) => `${name}.${port.name}` === portName)?.y ?? 0);
}

/** The height at which a wire that must double back passes under both its ends. */
function returnY({ sourceX, sourceY, targetX, targetY, sourcePosition, targetPosition, data }: EdgeProps<DrawnEdge>) {
  const sides = `${sourcePosition} ${targetPosition}`;
  const doublesBack = (sides === "right left" && targetX < sourceX) || (sides === "left right" && targetX > sourceX);
  if (!doublesBack || !data) return undefined;
  const { wire, from, to } = data.drawn;
  return Math.max(sourceY + depthBelow(from, wire[0]), targetY + depthBelow(to, wire[1])) + RETURN_CLEARANCE;
}

export const WireEdge = memo(function WireEdge(props: EdgeProps<DrawnEdge>) {
  const [path] = getSmoothStepPath({ ...props, centerY: returnY(props), borderRadius: 14, offset: GRID - 4 });
  return (
    <>
      <path className="wire-halo" d={path} />
      <BaseEdge path={path} interactionWidth={16} />
    </>
  );
});
