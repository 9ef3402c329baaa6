import { portCounts, splitPort } from "../ports.ts";
import type { Scenario, Wire } from "../types.ts";
import { netlistAt, ownEntry, updateNetlist, type Scope } from "./netlist.ts";

/** Why two ports, in either order, cannot be wired together; `undefined` if they can. */
export function whyNotWire(scenario: Scenario, scope: Scope, one: string, other: string): string | undefined {
  const { wires = [], inputs = [], outputs = [] } = netlistAt(scenario, scope);
  const missing = [one, other].find((port) => !portExists(scenario, scope, port));
  if (missing !== undefined) return `There is no port ${missing}.`;
  if (isOutput(one) === isOutput(other)) {
    return `${one} and ${other} are both ${isOutput(one) ? "outputs" : "inputs"}. A wire joins an output to an input.`;
  }
  const [from, to] = wireBetween(one, other);
  const leaving = wires.find((wire) => wire[0] === from);
  if (leaving?.[1] === to) return `${from} already feeds ${to}.`;
  if (leaving) return `${from} already feeds ${leaving[1]}. Light cannot be copied: split it with a beamsplitter.`;
  const arriving = wires.find((wire) => wire[1] === to);
  if (arriving) return `${to} is already fed by ${arriving[0]}. Combine two beams with a beamsplitter.`;
  const exposed = [from, to].find((port) => inputs.includes(port) || outputs.includes(port));
  return exposed && `${exposed} is a port of the subcircuit, and is wired from outside it.`;
}

/** Wires two ports, given in either order. An illegal wire changes nothing. */
export function addWire(scenario: Scenario, scope: Scope, one: string, other: string): Scenario {
  if (whyNotWire(scenario, scope, one, other)) return scenario;
  return updateNetlist(scenario, scope, (netlist) => ({
    ...netlist,
    wires: [...(netlist.wires ?? []), wireBetween(one, other)],
  }));
}

export function removeWires(scenario: Scenario, scope: Scope, wires: readonly Wire[]): Scenario {
  const removed = new Set(wires.map(wireName));
  return updateNetlist(scenario, scope, (netlist) => {
    const kept = netlist.wires?.filter((wire) => !removed.has(wireName(wire)));
    return kept?.length === netlist.wires?.length ? netlist : { ...netlist, wires: kept };
  });
}

export function wireName([from, to]: Wire): string {
  return `${from} to ${to}`;
}

function wireBetween(one: string, other: string): Wire {
  return isOutput(one) ? [one, other] : [other, one];
}

function isOutput(port: string): boolean {
  return splitPort(port)?.direction === "out";
}

function portExists(scenario: Scenario, scope: Scope, name: string): boolean {
  const port = splitPort(name);
  const spec = port && ownEntry(netlistAt(scenario, scope).components, port.component);
  if (!port || !spec) return false;
  const { inputs, outputs } = portCounts(scenario, scope, spec);
  return port.channel <= (port.direction === "in" ? inputs : outputs);
}
