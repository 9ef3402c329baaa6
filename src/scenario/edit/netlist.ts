import type { Scenario, Subcircuit } from "../types.ts";

/** The path of the subcircuit being edited, each name defined inside the one before. `[]` is the top level. */
export type Scope = readonly string[];

const EMPTY: Subcircuit = {};

/** An entry of a user's object. Names such as `constructor` are the user's too, and never find what objects inherit. */
export function ownEntry<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** The netlist at `scope`, or an empty one if there is no such subcircuit. */
export function netlistAt(scenario: Scenario, scope: Scope): Subcircuit {
  return scope.reduce<Subcircuit>((outer, name) => ownEntry(outer.subcircuits, name) ?? EMPTY, scenario);
}

/** Replaces the netlist at `scope`. Whatever did not change keeps its identity, the scenario included. */
export function updateNetlist(scenario: Scenario, scope: Scope, update: (netlist: Subcircuit) => Subcircuit): Scenario {
  return updateWithin(scenario, scope, update) as Scenario;
}

function updateWithin(outer: Subcircuit, scope: Scope, update: (netlist: Subcircuit) => Subcircuit): Subcircuit {
  if (scope.length === 0) return update(outer);
  const [name, ...rest] = scope;
  const inner = ownEntry(outer.subcircuits, name);
  if (!inner) return outer;
  const updated = updateWithin(inner, rest, update);
  return updated === inner ? outer : { ...outer, subcircuits: { ...outer.subcircuits, [name]: updated } };
}
