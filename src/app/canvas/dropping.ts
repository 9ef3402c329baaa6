import type { ReactFlowProps } from "@xyflow/react";
import type { PartNode } from "./ComponentNode.tsx";
import { addComponentAt, COMPONENT_DRAG } from "./editing.ts";
import { insertInto, markWire, wireAt, wireUnder } from "./inserting.ts";
import { focusCanvas, toCanvas, toScreen } from "./view.ts";
import type { DrawnEdge } from "./WireEdge.tsx";

const targetOf = (dragged: PartNode[]) =>
  dragged.length === 1 ? wireUnder(dragged[0].id, toScreen(dragged[0].position)) : undefined;

/** Dropping a component, from the palette or from elsewhere on the canvas. On a wire, it is inserted. */
export const DROPPING = {
  onDragOver(event) {
    if (!event.dataTransfer.types.includes(COMPONENT_DRAG)) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = "copy";
    markWire(wireAt({ x: event.clientX, y: event.clientY }));
  },
  onDragLeave: () => markWire(),
  onDrop(event) {
    const type = event.dataTransfer.getData(COMPONENT_DRAG);
    if (!type) return;
    event.preventDefault();
    markWire();
    const point = { x: event.clientX, y: event.clientY };
    const hit = wireAt(point);
    const name = addComponentAt(type, toCanvas(point));
    if (hit) insertInto(hit, name);
    focusCanvas(name);
  },
  onNodeDrag: (_event, _node, dragged) => markWire(targetOf(dragged)),
  onNodeDragStop(_event, node, dragged) {
    markWire();
    const hit = targetOf(dragged);
    if (hit) insertInto(hit, node.id);
  },
} satisfies ReactFlowProps<PartNode, DrawnEdge>;
