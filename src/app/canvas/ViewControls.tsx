import { Panel, useReactFlow, useViewportStore, type FitViewOptions } from "@xyflow/react";
import { Minus, Network, Plus, Scan } from "lucide-react";
import { arrange } from "./layout/arrange.ts";

/** The margins leave room for labels, and for wires that turn outside the components. */
export const FIT: FitViewOptions = { padding: { x: "64px", top: "40px", bottom: "72px" }, maxZoom: 1.4 };

/** Below this zoom, names are under four pixels high. */
const FAR_ZOOM = 0.33;

const GLIDE = { duration: 160 };

export function ViewControls() {
  const { zoomIn, zoomOut, fitView } = useReactFlow();
  const isFar = useViewportStore(({ transform }) => transform[2] < FAR_ZOOM);
  const controls = [
    { label: "Zoom out", Icon: Minus, act: () => zoomOut(GLIDE) },
    { label: "Zoom in", Icon: Plus, act: () => zoomIn(GLIDE) },
    { label: "Fit the circuit in view", Icon: Scan, act: () => fitView({ ...FIT, ...GLIDE }) },
    { label: arrange.title, Icon: Network, act: arrange.run },
  ];
  return (
    <Panel position="bottom-left" className="view-controls" data-far={isFar || undefined}>
      {controls.map(({ label, Icon, act }) => (
        <button key={label} className="icon" aria-label={label} title={label} onClick={() => void act()}>
          <Icon />
        </button>
      ))}
    </Panel>
  );
}
