/** What names mean where. A subcircuit type is known by its `definition`: the scope that shows its inside. */
import type { ComponentSpec, Scenario } from "../types.ts";
import { netlistAt, type Scope } from "./netlist.ts";

export interface Instance {
  scope: Scope;
  name: string;
  spec: ComponentSpec;
}

/** The innermost netlist around `scope`, itself included, that has `name` among its parameters or its types. */
export function declaringScope(
  scenario: Scenario,
  scope: Scope,
  kind: "params" | "subcircuits",
  name: string,
): Scope | undefined {
  if (Object.hasOwn(netlistAt(scenario, scope)[kind] ?? {}, name)) return scope;
  return scope.length === 0 ? undefined : declaringScope(scenario, scope.slice(0, -1), kind, name);
}

/** The subcircuit that `type` means in `scope`, if it means one. */
export function definitionOf(scenario: Scenario, scope: Scope, type: string): Scope | undefined {
  const home = declaringScope(scenario, scope, "subcircuits", type);
  return home && [...home, type];
}

export function isSameScope(one: Scope | undefined, other: Scope | undefined): boolean {
  return one?.join(".") === other?.join(".");
}

/** `scope`, and all that are declared within it. */
export function scopesWithin(scenario: Scenario, scope: Scope): Scope[] {
  const types = Object.keys(netlistAt(scenario, scope).subcircuits ?? {});
  return [scope, ...types.flatMap((type) => scopesWithin(scenario, [...scope, type]))];
}

export function instancesOf(scenario: Scenario, definition: Scope): Instance[] {
  const type = definition[definition.length - 1];
  return scopesWithin(scenario, definition.slice(0, -1))
    .filter((scope) => isSameScope(definitionOf(scenario, scope, type), definition))
    .flatMap((scope) =>
      Object.entries(netlistAt(scenario, scope).components ?? {})
        .filter(([, spec]) => spec.type === type)
        .map(([name, spec]) => ({ scope, name, spec })),
    );
}
