import { ScenarioError } from "../../input/error.ts";
import { LIMITS } from "../../input/limits.ts";
import { quote } from "../../input/wording.ts";
import { paramValue, type ComponentSpec, type Param, type Scenario, type Subcircuit, type Value } from "../types.ts";
import { addComponent } from "./components.ts";
import { rewriteComponent, rewriteValue, type Rewrite } from "./mentions.ts";
import { netlistAt, ownEntry, type Scope } from "./netlist.ts";
import { setParam } from "./params.ts";
import { declaringScope, definitionOf, instancesOf, isSameScope } from "./scopes.ts";

/** The names that a rewriting is asked about. */
function collect(visit: (note: Rewrite) => unknown): string[] {
  const names = new Set<string>();
  visit((name) => {
    names.add(name);
    return name;
  });
  return [...names];
}

export function namesInValue(value: Value): string[] {
  return collect((note) => rewriteValue(value, note));
}

/** The names that a component of `scope` takes from the netlist around it. */
export function namesInComponent(scenario: Scenario, scope: Scope, spec: ComponentSpec): string[] {
  return collect((note) => rewriteComponent(spec, note, definitionOf(scenario, scope, spec.type) !== undefined));
}

/** The names that a subcircuit uses and does not define. A default that names itself means the one outside. */
export function outerNames(scenario: Scenario, definition: Scope): string[] {
  const { params = {}, components = {}, subcircuits = {} }: Subcircuit = netlistAt(scenario, definition);
  const isOuter = (name: string) => !Object.hasOwn(params, name);
  const inDefaults = Object.entries(params).flatMap(([own, param]) =>
    namesInValue(paramValue(param)).filter((name) => name === own || isOuter(name)),
  );
  const inBody = [
    ...Object.values(components).flatMap((spec) => namesInComponent(scenario, definition, spec)),
    ...Object.keys(subcircuits).flatMap((type) => outerNames(scenario, [...definition, type])),
  ];
  return [...new Set([...inDefaults, ...inBody.filter(isOuter)])];
}

/** The parameters that a subcircuit reads straight from the netlists around it, and that an instance cannot set. */
export function inheritedParams(scenario: Scenario, definition: Scope): string[] {
  return outerNames(scenario, definition).filter((name) => {
    const owner = declaringScope(scenario, definition, "params", name);
    return owner && owner.length < definition.length;
  });
}

/** A value as it can stand within a larger expression. */
export function asOperand(value: Value): string {
  return /^[\p{L}_][\p{L}\p{N}_]*$/u.test(String(value)) ? String(value) : `(${value})`;
}

/** Drops the brackets that substitution has left needlessly: `2 * (3)`, `(a + b)`. A lone number becomes a number. */
export function tidy(text: string): Value {
  const bare = text
    .replace(/(?<=^|[-+*/^,(]\s*)\((\d+(?:\.\d+)?)\)(?=\s*(?:$|[-+*/^,)]))/g, "$1")
    .replace(/^\(([^()]*)\)$/, "$1");
  return /^-?\d+(\.\d+)?(e[-+]?\d+)?$/.test(bare) ? Number(bare) : bare;
}

/**
 * The value of a parameter of `owner`, written out. `outer` gives the values of the names that `owner` does not define,
 * and `given` those that replace its own.
 */
export function spellOut(
  owner: Subcircuit,
  name: string,
  outer: (name: string) => Value,
  given: Readonly<Record<string, Value>> = {},
): Value {
  const spell = (wanted: string, pending: readonly string[]): Value => {
    const param = ownEntry(owner.params, wanted);
    if (param === undefined || pending.at(-1) === wanted) return outer(wanted);
    if (Object.hasOwn(given, wanted)) return given[wanted];
    const value = paramValue(param);
    if (typeof value === "number") return value;
    const text = pending.includes(wanted)
      ? undefined
      : rewriteValue(value, (used) => asOperand(spell(used, [...pending, wanted])));
    if (text !== undefined && text.length <= LIMITS.expressionCharacters) return tidy(text);
    const why = text === undefined ? "is defined by itself" : "is too long once written out";
    throw new ScenarioError([], `The parameter ${quote(wanted)} ${why}. Give it a number.`);
  };
  return spell(name, []);
}

function standaloneValue(scenario: Scenario, scope: Scope, name: string): Value {
  const outer = (used: string) => (scope.length === 0 ? used : standaloneValue(scenario, scope.slice(0, -1), used));
  return spellOut(netlistAt(scenario, scope), name, outer);
}

/** A copy of the parameter that `name` means in `scope`, slider and all, which depends on no other. */
export function standaloneParam(scenario: Scenario, scope: Scope, name: string): Param | undefined {
  const owner = declaringScope(scenario, scope, "params", name);
  const param = owner && ownEntry(netlistAt(scenario, owner).params, name);
  if (param === undefined) return undefined;
  const value = standaloneValue(scenario, scope, name);
  return typeof param === "object" ? { ...param, value } : value;
}

/** Makes an inherited parameter the subcircuit's own. Its instances pass the outer one in, so no value changes. */
export function exposeParam(scenario: Scenario, definition: Scope, name: string): Scenario {
  const home = definition.slice(0, -1);
  const param = standaloneParam(scenario, home, name);
  if (param === undefined) return scenario;
  const instances = instancesOf(scenario, definition);
  const ownerFrom = (scope: Scope) => declaringScope(scenario, scope, "params", name);
  // Where the name means something else an instance cannot pass it in, but a default of its own name reaches it.
  if (instances.some(({ scope }) => !isSameScope(ownerFrom(scope), ownerFrom(home))))
    return setParam(scenario, definition, name, name);
  return instances.reduce(
    (current, { scope, name: instance, spec }) =>
      addComponent(current, scope, instance, { ...spec, params: { ...spec.params, [name]: name } }),
    setParam(scenario, definition, name, param),
  );
}
