import { portCounts } from "../ports.ts";
import type { Scenario, Wire } from "../types.ts";
import { netlistAt, ownEntry, type Scope } from "./netlist.ts";
import { addWire, removeWires } from "./wires.ts";

/** A component's ports that no wire uses and the subcircuit does not expose: its outputs, then its inputs. */
export function freePorts(scenario: Scenario, scope: Scope, name: string): string[] {
  const { components, wires = [], inputs = [], outputs = [] } = netlistAt(scenario, scope);
  const spec = ownEntry(components, name);
  if (!spec) return [];
  const counts = portCounts(scenario, scope, spec);
  const used = new Set([...wires.flat(), ...inputs, ...outputs]);
  const ports = (direction: string, length: number) => Array.from({ length }, (_, k) => `${name}.${direction}${k + 1}`);
  return [...ports("out", counts.outputs), ...ports("in", counts.inputs)].filter((port) => !used.has(port));
}

/** The first channel of a component that is free at both ends. */
export function freeChannel(
  scenario: Scenario,
  scope: Scope,
  name: string,
): { input: string; output: string } | undefined {
  const free = freePorts(scenario, scope, name);
  const inputOf = (output: string) => output.replace(/\.out(\d+)$/, ".in$1");
  const output = free.find((port) => inputOf(port) !== port && free.includes(inputOf(port)));
  return output === undefined ? undefined : { input: inputOf(output), output };
}

/** Leads a wire through a component. If that has no free channel, nothing changes. */
export function spliceInto(scenario: Scenario, scope: Scope, wire: Wire, name: string): Scenario {
  const channel = freeChannel(scenario, scope, name);
  if (!channel) return scenario;
  const cut = removeWires(scenario, scope, [wire]);
  return addWire(addWire(cut, scope, wire[0], channel.input), scope, channel.output, wire[1]);
}
