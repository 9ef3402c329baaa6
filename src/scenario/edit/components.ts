import { portCounts, splitPort } from "../ports.ts";
import type { ComponentSpec, Json, Position, Scenario } from "../types.ts";
import { netlistAt, ownEntry, updateNetlist, type Scope } from "./netlist.ts";
import { disconnectPorts } from "./subcircuit-ports.ts";

/** `stem`, or else the first of `stem2`, `stem3`, … that no component in the scope has. */
export function freeComponentName(scenario: Scenario, scope: Scope, stem: string): string {
  const { components } = netlistAt(scenario, scope);
  let name = stem;
  for (let k = 2; ownEntry(components, name); k++) name = `${stem}${k}`;
  return name;
}

export function addComponent(scenario: Scenario, scope: Scope, name: string, spec: ComponentSpec): Scenario {
  return updateNetlist(scenario, scope, (netlist) => ({
    ...netlist,
    components: { ...netlist.components, [name]: spec },
  }));
}

export function updateComponent(
  scenario: Scenario,
  scope: Scope,
  name: string,
  update: (spec: ComponentSpec) => ComponentSpec,
): Scenario {
  const spec = ownEntry(netlistAt(scenario, scope).components, name);
  return spec ? addComponent(scenario, scope, name, update(spec)) : scenario;
}

export function moveComponents(scenario: Scenario, scope: Scope, positions: ReadonlyMap<string, Position>): Scenario {
  return updateNetlist(scenario, scope, (netlist) => {
    let moved = false;
    const entries = Object.entries(netlist.components ?? {}).map(([name, spec]) => {
      const position = positions.get(name);
      if (!position || (position.x === spec.position?.x && position.y === spec.position.y)) return [name, spec];
      moved = true;
      return [name, { ...spec, position }];
    });
    return moved ? { ...netlist, components: Object.fromEntries(entries) } : netlist;
  });
}

/** Sets a parameter, or with `undefined` leaves it to its default. Wires to ports that thereby vanish go too. */
export function setComponentParam(
  scenario: Scenario,
  scope: Scope,
  name: string,
  key: string,
  value: Json | undefined,
): Scenario {
  const before = ownEntry(netlistAt(scenario, scope).components, name);
  if (!before) return scenario;
  const params = { ...before.params, [key]: value ?? null };
  if (value === undefined) delete params[key];
  const after = { ...before, params };
  const { inputs, outputs } = portCounts(scenario, scope, after);
  const hasVanished = (portName: string) => {
    const port = splitPort(portName);
    return port?.component === name && port.channel > (port.direction === "in" ? inputs : outputs);
  };
  return disconnectPorts(addComponent(scenario, scope, name, after), scope, hasVanished);
}

/** Removes components with their wires. */
export function removeComponents(scenario: Scenario, scope: Scope, names: readonly string[]): Scenario {
  const removed = new Set(names);
  const disconnected = disconnectPorts(scenario, scope, (port) => removed.has(port.split(".")[0]));
  return updateNetlist(disconnected, scope, (netlist) => {
    const entries = Object.entries(netlist.components ?? {});
    const kept = entries.filter(([name]) => !removed.has(name));
    return kept.length === entries.length ? netlist : { ...netlist, components: Object.fromEntries(kept) };
  });
}
