import { componentDefinition } from "../../components/registry.ts";
import { quote } from "../../input/wording.ts";
import { isName, NAME_RULE } from "../names.ts";
import type { Scenario, Subcircuit } from "../types.ts";
import { removeComponents, updateComponent } from "./components.ts";
import { netlistAt, updateNetlist, type Scope } from "./netlist.ts";
import { definitionOf, instancesOf, scopesWithin } from "./scopes.ts";

/** Whether an instance of `type`, placed in `scope`, would at some depth contain the subcircuit that it stands in. */
export function wouldContainItself(scenario: Scenario, scope: Scope, type: string): boolean {
  const seen = new Set<string>();
  const leadsBack = (from: Scope, used: string): boolean => {
    const definition = definitionOf(scenario, from, used);
    if (!definition || seen.has(definition.join("."))) return false;
    seen.add(definition.join("."));
    if (definition.every((name, k) => scope[k] === name)) return true;
    return Object.values(netlistAt(scenario, definition).components ?? {}).some((spec) =>
      leadsBack(definition, spec.type),
    );
  };
  return leadsBack(scope, type);
}

/** Why a type cannot take this name. A name in use anywhere is refused, so that no type comes to hide another. */
export function whyNotTypeName(scenario: Scenario, name: string): string | undefined {
  if (!isName(name)) return NAME_RULE;
  if (componentDefinition(name)) return `${quote(name)} is a built-in component. Choose another name.`;
  const isTaken = scopesWithin(scenario, []).some((scope) => scope.at(-1) === name);
  return isTaken ? `There is already a subcircuit ${quote(name)}. Choose another name.` : undefined;
}

export function freeTypeName(scenario: Scenario, stem: string): string {
  return freeName(stem, (name) => whyNotTypeName(scenario, name) !== undefined);
}

/** `stem`, or else the first of `stem2`, `stem3`, … that is not taken. */
export function freeName(stem: string, isTaken: (name: string) => boolean): string {
  let name = stem;
  for (let k = 2; isTaken(name); k++) name = `${stem}${k}`;
  return name;
}

export function declareType(scenario: Scenario, home: Scope, type: string, subcircuit: Subcircuit): Scenario {
  return updateNetlist(scenario, home, (netlist) => ({
    ...netlist,
    subcircuits: { ...netlist.subcircuits, [type]: subcircuit },
  }));
}

/** Renames a type, in its instances too. A name that `whyNotTypeName` refuses changes nothing. */
export function renameType(scenario: Scenario, definition: Scope, type: string): Scenario {
  if (whyNotTypeName(scenario, type)) return scenario;
  const retyped = instancesOf(scenario, definition).reduce(
    (current, { scope, name }) => updateComponent(current, scope, name, (spec) => ({ ...spec, type })),
    scenario,
  );
  return updateNetlist(retyped, definition.slice(0, -1), (home) => {
    const types = Object.entries(home.subcircuits ?? {});
    const renamed = types.map(([name, subcircuit]) => [name === definition.at(-1) ? type : name, subcircuit]);
    return { ...home, subcircuits: Object.fromEntries(renamed) };
  });
}

/** Deletes a type, with its instances and their wires. */
export function deleteType(scenario: Scenario, definition: Scope): Scenario {
  const unused = instancesOf(scenario, definition).reduce(
    (current, { scope, name }) => removeComponents(current, scope, [name]),
    scenario,
  );
  return updateNetlist(unused, definition.slice(0, -1), ({ subcircuits = {}, ...home }) => {
    const { [definition[definition.length - 1]]: _deleted, ...kept } = subcircuits;
    return Object.keys(kept).length > 0 ? { ...home, subcircuits: kept } : home;
  });
}
