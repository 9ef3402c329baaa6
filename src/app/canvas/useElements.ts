import type { OnEdgesChange, OnNodesChange } from "@xyflow/react";
import { useCallback, useMemo, useState } from "react";
import { useShallow } from "zustand/react/shallow";
import type { Problem } from "../../input/error.ts";
import { moveComponents } from "../../scenario/edit/components.ts";
import type { Scope } from "../../scenario/edit/netlist.ts";
import type { Position } from "../../scenario/types.ts";
import { useCircuitProblem } from "../runs/store.ts";
import { EMPTY_SCENARIO, useStudio } from "../store.ts";
import { partNode, type PartNode } from "./ComponentNode.tsx";
import { editCanvas } from "./editing.ts";
import { snap } from "./geometry.ts";
import { drawSchematic, type Schematic } from "./schematic.ts";
import { wireEdge, type DrawnEdge } from "./WireEdge.tsx";

/** The netlist on the canvas. It is not drawn again when a slider or an analysis changes. */
export function useSchematic(): Schematic {
  const scope = useStudio((state) => state.scope);
  const drawing = useStudio(
    useShallow(({ scenario: { components, wires, subcircuits } }) => ({ components, wires, subcircuits })),
  );
  return useMemo(() => drawSchematic({ ...EMPTY_SCENARIO, ...drawing }, scope), [drawing, scope]);
}

/** The components in the scope that a problem points at. */
function componentsAtFault(problem: Problem | undefined, scope: Scope): Set<unknown> {
  if (!problem) return new Set();
  const prefix = [...scope.flatMap((name) => ["subcircuits", name]), "components"];
  const placed = prefix.every((key, k) => problem.place[k] === key) ? [problem.place[prefix.length]] : [];
  const named = scope.length === 0 ? problem.components.map((name) => name.split(".")[0]) : [];
  return new Set([...placed, ...named]);
}

function withSelection(selected: Iterable<string>, changes: readonly { id: string; selected: boolean }[]): string[] {
  const next = new Set(selected);
  for (const change of changes) {
    if (change.selected) next.add(change.id);
    else next.delete(change.id);
  }
  return [...next];
}

/** React Flow's nodes. A drag stays here until it ends, and then becomes one edit. */
export function useNodes({ parts }: Schematic) {
  const selection = useStudio((state) => state.selection);
  const scope = useStudio((state) => state.scope);
  const problem = useCircuitProblem();
  const [dragged, setDragged] = useState<ReadonlyMap<string, Position>>();

  const plain = useMemo(() => parts.map(partNode), [parts]);
  const resting = useMemo(() => {
    const [selected, faulty] = [new Set(selection), componentsAtFault(problem, scope)];
    return plain.map((node) =>
      selected.has(node.id) || faulty.has(node.id)
        ? { ...node, selected: selected.has(node.id), className: faulty.has(node.id) ? "faulty" : undefined }
        : node,
    );
  }, [plain, selection, problem, scope]);
  const nodes = useMemo(
    () =>
      resting.map((node) =>
        dragged?.has(node.id) ? { ...node, position: dragged.get(node.id)!, dragging: true } : node,
      ),
    [resting, dragged],
  );

  const onNodesChange = useCallback<OnNodesChange<PartNode>>((changes) => {
    const studio = useStudio.getState();
    const picks = changes.getByType("select");
    if (picks.length > 0) studio.select(withSelection(studio.selection, picks));

    const moves = changes.getByType("position");
    if (moves.length === 0) return;
    const positions = new Map(moves.flatMap(({ id, position }) => (position ? [[id, snap(position)] as const] : [])));
    const isDragging = moves.some((move) => move.dragging);
    setDragged(isDragging ? positions : undefined);
    if (!isDragging) editCanvas((scenario, at) => moveComponents(scenario, at, positions));
  }, []);

  return { nodes, onNodesChange };
}

/** React Flow's edges, and which of them are selected. */
export function useEdges({ wires }: Schematic) {
  const [selection, setSelection] = useState<readonly string[]>([]);
  const plain = useMemo(() => [...new Map(wires.map(wireEdge).map((edge) => [edge.id, edge])).values()], [wires]);
  const edges = useMemo(
    () => plain.map((edge) => (selection.includes(edge.id) ? { ...edge, selected: true } : edge)),
    [plain, selection],
  );

  const onEdgesChange = useCallback<OnEdgesChange<DrawnEdge>>((changes) => {
    const removals = changes.getByType("remove").map(({ id }) => ({ id, selected: false }));
    const picks = [...changes.getByType("select"), ...removals];
    if (picks.length > 0) setSelection((selected) => withSelection(selected, picks));
  }, []);

  return { edges, onEdgesChange };
}
