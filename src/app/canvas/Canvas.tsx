import { Background, ConnectionLineType, ReactFlow, useReactFlow, type OnDelete } from "@xyflow/react";
import "@xyflow/react/dist/base.css";
import { useEffect, type DragEvent } from "react";
import { removeComponents } from "../../scenario/edit/components.ts";
import { netlistAt } from "../../scenario/edit/netlist.ts";
import { removeWires } from "../../scenario/edit/wires.ts";
import { useStudio } from "../store.ts";
import "./canvas.css";
import { CanvasNotices, Description } from "./CanvasNotices.tsx";
import { ComponentNode, type PartNode } from "./ComponentNode.tsx";
import { addComponentAt, COMPONENT_DRAG, editCanvas } from "./editing.ts";
import { GRID } from "./geometry.ts";
import { useEdges, useNodes, useSchematic } from "./useElements.ts";
import { FIT, ViewControls } from "./ViewControls.tsx";
import { WireEdge, type DrawnEdge } from "./WireEdge.tsx";
import { WIRING } from "./wiring.ts";

const NODE_TYPES = { component: ComponentNode };
const EDGE_TYPES = { wire: WireEdge };
const SNAP_GRID: [number, number] = [GRID, GRID];
const DELETE_KEYS = ["Delete", "Backspace"];

/** Past this many components, only those in view are drawn. */
const MANY_PARTS = 400;

const deleteElements: OnDelete<PartNode, DrawnEdge> = ({ nodes, edges }) => {
  const names = nodes.map((node) => node.id);
  const wires = edges.flatMap((edge) => (edge.data ? [edge.data.drawn.wire] : []));
  editCanvas((scenario, scope) => removeComponents(removeWires(scenario, scope, wires), scope, names));
};

function allowComponentDrop(event: DragEvent): void {
  if (!event.dataTransfer.types.includes(COMPONENT_DRAG)) return;
  event.preventDefault();
  event.dataTransfer.dropEffect = "copy";
}

/** Brings the whole circuit into view whenever another one comes onto the canvas. */
function useFitOnOpen(): void {
  const { fitView, setViewport } = useReactFlow();
  const opened = useStudio((state) => state.opened);
  const scope = useStudio((state) => state.scope);
  useEffect(() => {
    const { components = {} } = netlistAt(useStudio.getState().scenario, scope);
    void (Object.keys(components).length > 0 ? fitView(FIT) : setViewport({ x: 0, y: 0, zoom: 1.2 }));
  }, [opened, scope, fitView, setViewport]);
}

export function Canvas() {
  const { screenToFlowPosition } = useReactFlow();
  const schematic = useSchematic();
  const nodes = useNodes(schematic);
  const edges = useEdges(schematic);
  useFitOnOpen();

  function dropComponent(event: DragEvent) {
    const type = event.dataTransfer.getData(COMPONENT_DRAG);
    if (!type) return;
    event.preventDefault();
    addComponentAt(type, screenToFlowPosition({ x: event.clientX, y: event.clientY }));
  }

  return (
    <section className="canvas" aria-label="Circuit">
      <Description />
      <ReactFlow<PartNode, DrawnEdge>
        {...nodes}
        {...edges}
        {...WIRING}
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        connectionLineType={ConnectionLineType.SmoothStep}
        onDelete={deleteElements}
        deleteKeyCode={DELETE_KEYS}
        onDragOver={allowComponentDrop}
        onDrop={dropComponent}
        snapToGrid
        snapGrid={SNAP_GRID}
        minZoom={0.1}
        maxZoom={3}
        zoomOnDoubleClick={false}
        onlyRenderVisibleElements={schematic.parts.length > MANY_PARTS}
      >
        <Background gap={GRID} size={1.2} color="var(--dots)" />
        <ViewControls />
      </ReactFlow>
      <CanvasNotices schematic={schematic} />
    </section>
  );
}
