import { Background, ConnectionLineType, ReactFlow, SelectionMode, useReactFlow, type OnDelete } from "@xyflow/react";
import "@xyflow/react/dist/base.css";
import { useEffect, useMemo, type MouseEvent } from "react";
import { removeComponents } from "../../scenario/edit/components.ts";
import { netlistAt } from "../../scenario/edit/netlist.ts";
import { removeWires } from "../../scenario/edit/wires.ts";
import { CanvasToolbar } from "../commands/buttons.tsx";
import { CommandMenu } from "../commands/CommandMenu.tsx";
import { HelpSheet } from "../commands/HelpSheet.tsx";
import { useShortcuts } from "../commands/useShortcuts.ts";
import { useStudio } from "../store.ts";
import { Breadcrumb } from "../subcircuits/Breadcrumb.tsx";
import { enterInstance } from "../subcircuits/navigation.ts";
import "./canvas.css";
import { CanvasNotices, Description } from "./CanvasNotices.tsx";
import { ComponentNode, type PartNode } from "./ComponentNode.tsx";
import { useDrag } from "./dragging.ts";
import { DROPPING } from "./dropping.ts";
import { editCanvas } from "./editing.ts";
import { GRID } from "./geometry.ts";
import { Notes } from "./notes/Notes.tsx";
import { ask } from "./prompts/prompt.ts";
import { Prompts } from "./prompts/Prompts.tsx";
import { ProbeBar } from "./light/ProbeBar.tsx";
import { routeWires } from "./routing/routes.ts";
import { useEdges, useNodes, useSchematic } from "./useElements.ts";
import { focusCanvas, toCanvas, useCanvasView } from "./view.ts";
import { FIT, ViewControls } from "./ViewControls.tsx";
import { WireEdge, type DrawnEdge } from "./WireEdge.tsx";
import { WIRING } from "./wiring.ts";

const NODE_TYPES = { component: ComponentNode };
const EDGE_TYPES = { wire: WireEdge };
const SNAP_GRID: [number, number] = [GRID, GRID];
const DELETE_KEYS = ["Delete", "Backspace"];
const MULTI_SELECTION_KEYS = ["Shift", "Control", "Meta"];

/** Past this many components, only those in view are drawn. */
const MANY_PARTS = 400;

const deleteElements: OnDelete<PartNode, DrawnEdge> = ({ nodes, edges }) => {
  const names = nodes.map((node) => node.id);
  const wires = edges.flatMap((edge) => (edge.data ? [edge.data.drawn.wire] : []));
  editCanvas((scenario, scope) => removeComponents(removeWires(scenario, scope, wires), scope, names));
  focusCanvas();
};

function offerToAdd({ target, clientX, clientY }: MouseEvent): void {
  if ((target as Element).matches(".react-flow__pane")) ask({ kind: "add", at: toCanvas({ x: clientX, y: clientY }) });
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
  const view = useCanvasView();
  const schematic = useSchematic();
  const routes = useMemo(() => routeWires(schematic), [schematic]);
  const nodes = useNodes(schematic, routes);
  const edges = useEdges(schematic, routes);
  const isDragging = useDrag(({ positions }) => positions !== undefined);
  useFitOnOpen();
  useShortcuts();

  return (
    <section className="canvas" aria-label="Circuit" tabIndex={-1} data-dragging={isDragging || undefined} {...view}>
      <Breadcrumb />
      <Description />
      <CommandMenu>
        <ReactFlow<PartNode, DrawnEdge>
          {...nodes}
          {...edges}
          {...WIRING}
          {...DROPPING}
          nodeTypes={NODE_TYPES}
          edgeTypes={EDGE_TYPES}
          connectionLineType={ConnectionLineType.SmoothStep}
          onDelete={deleteElements}
          deleteKeyCode={DELETE_KEYS}
          multiSelectionKeyCode={MULTI_SELECTION_KEYS}
          selectionMode={SelectionMode.Partial}
          onDoubleClick={offerToAdd}
          onNodeDoubleClick={(_, node) => enterInstance(node.id)}
          snapToGrid
          snapGrid={SNAP_GRID}
          minZoom={0.1}
          maxZoom={3}
          zoomOnDoubleClick={false}
          elevateNodesOnSelect={false}
          onlyRenderVisibleElements={schematic.parts.length > MANY_PARTS}
        >
          <Background gap={GRID} size={1.2} color="var(--dots)" />
          <ViewControls />
          <ProbeBar schematic={schematic} />
          <CanvasToolbar />
          <Notes />
        </ReactFlow>
      </CommandMenu>
      <Prompts />
      <HelpSheet />
      <CanvasNotices schematic={schematic} />
    </section>
  );
}
