import { netlistAt } from "../../scenario/edit/netlist.ts";
import { PORT_LISTS } from "../../scenario/edit/subcircuit-ports.ts";
import type { PortSite } from "../canvas/geometry.ts";
import { useStudio } from "../store.ts";
import "./subcircuits.css";

/** Marks a port that the subcircuit on the canvas exposes, with the name that it has outside. */
export function PortTag({ id, port: { direction, side } }: { id: string; port: PortSite }) {
  const index = useStudio(
    ({ scenario, scope }) => netlistAt(scenario, scope)[PORT_LISTS[direction]]?.indexOf(id) ?? -1,
  );
  return index < 0 ? null : <span className={`port-tag ${side}`}>{`${direction}${index + 1}`}</span>;
}
