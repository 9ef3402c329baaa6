import { ConnectionMode, type ReactFlowProps } from "@xyflow/react";
import { addWire, whyNotWire } from "../../scenario/edit/wires.ts";
import { notify } from "../shell/toasts.ts";
import { useStudio } from "../store.ts";
import type { PartNode } from "./ComponentNode.tsx";
import { editCanvas } from "./editing.ts";
import type { DrawnEdge } from "./WireEdge.tsx";

type HandleId = string | null | undefined;

function refusal(one: HandleId, other: HandleId): string | undefined {
  const { scenario, scope } = useStudio.getState();
  return whyNotWire(scenario, scope, one ?? "", other ?? "");
}

/** Drawing a wire. React Flow may offer any pair of ports, so that we can say why a pair is refused. */
export const WIRING = {
  connectionMode: ConnectionMode.Loose,
  connectionRadius: 18,
  connectOnClick: false,
  isValidConnection: ({ sourceHandle, targetHandle }) => refusal(sourceHandle, targetHandle) === undefined,
  onConnect: ({ sourceHandle, targetHandle }) =>
    editCanvas((scenario, scope) => addWire(scenario, scope, sourceHandle ?? "", targetHandle ?? "")),
  onConnectEnd: (_event, { isValid, fromHandle, toHandle }) => {
    if (isValid || !fromHandle || !toHandle || fromHandle.id === toHandle.id) return;
    const reason = refusal(fromHandle.id, toHandle.id);
    if (reason) notify({ tone: "warning", title: "These ports cannot be wired", detail: reason });
  },
} satisfies ReactFlowProps<PartNode, DrawnEdge>;
