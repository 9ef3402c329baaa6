import { COMPONENTS, componentDefinition } from "../components/registry.ts";
import { readScalar, type Scope } from "../expression/evaluate.ts";
import { type Place, ScenarioError } from "../input/error.ts";
import { LIMITS } from "../input/limits.ts";
import { quote, suggest } from "../input/wording.ts";
import { type ComponentSpec, paramValue, type Scenario, type Subcircuit } from "../scenario/types.ts";
import { buildPart, type Part, type PartSite } from "./part.ts";
import { type Binding, lazyScope } from "./scope.ts";
import { type Channel, listedPorts, type Port, wireUp } from "./wiring.ts";

export type { Channel, Port };

export interface FlatCircuit {
  parts: Part[];
  /** Every part's channels, hidden ones too, part after part. */
  channels: Channel[];
  /** Every name of every port: one that a subcircuit lists has its inner name too. */
  ports: Map<string, Port>;
}

/** A subcircuit type, with the netlist that declares it, whose parameters and types it can see. */
export interface Declared {
  subcircuit: Subcircuit;
  place: Place;
  home: Level;
}

/** One netlist being expanded: the top level, or an instance of a subcircuit. */
export interface Level {
  prefix: string;
  scope: Scope;
  types: Map<string, Declared>;
  /** The subcircuits that it stands in, outermost first. */
  lineage: Declared[];
}

/** The instance's values, read in the scope around it, over the subcircuit's defaults. */
export function instanceScope(
  { subcircuit, place, home }: Declared,
  spec: ComponentSpec,
  at: Place,
  around: Scope,
): Scope {
  const bindings = new Map<string, Binding>();
  for (const [name, param] of Object.entries(subcircuit.params ?? {})) {
    const where = [...place, "params", name];
    bindings.set(name, { place: where, evaluate: (scope) => readScalar(paramValue(param), scope, where) });
  }
  for (const [name, raw] of Object.entries(spec.params ?? {})) {
    const where = [...at, "params", name];
    if (!bindings.has(name)) {
      const wayOut = suggest(name, bindings.keys(), "Add it to the subcircuit's params.");
      throw new ScenarioError(where, `${quote(name)} is not known as a parameter of "${spec.type}". ${wayOut}`);
    }
    bindings.set(name, { place: where, evaluate: () => readScalar(raw, around, where) });
  }
  const scope = lazyScope(bindings, home.scope);
  for (const name of bindings.keys()) scope.lookUp(name);
  return scope;
}

function checkNesting(declared: Declared, lineage: Declared[], place: Place): void {
  const again = lineage.findIndex(({ subcircuit }) => subcircuit === declared.subcircuit);
  if (again >= 0) {
    const cycle = [...lineage.slice(again), declared].map((type) => type.place.at(-1)).join(" → ");
    throw new ScenarioError(place, `A subcircuit contains itself: ${cycle}. Remove one of these instances.`);
  }
  if (lineage.length >= LIMITS.nesting) {
    throw new ScenarioError(place, `Subcircuits are nested over ${LIMITS.nesting} deep. Ungroup some.`);
  }
}

/** Expands the subcircuits, builds each component's model, and joins the channels. */
export function flatten(
  scenario: Scenario,
  { scope, ...shared }: Pick<PartSite, "scope" | "scale" | "require">,
): FlatCircuit {
  const flat: FlatCircuit = { parts: [], channels: [], ports: new Map() };
  let instances = 0;

  const namePort = (name: string, port: Port): void => {
    flat.ports.set(name, port);
    flat.channels[port.channel][port.direction === "in" ? "input" : "output"] = name;
  };

  const addPart = (part: Part): void => {
    const first = flat.channels.length;
    flat.parts.push(part);
    part.model.L.forEach((_, index) => {
      const channel = flat.channels.push({ part, index, first }) - 1;
      if (index >= part.visible) return;
      if (!part.definition.source) namePort(`${part.name}.in${index + 1}`, { channel, direction: "in" });
      namePort(`${part.name}.out${index + 1}`, { channel, direction: "out" });
    });
  };

  const addInstance = (name: string, declared: Declared, spec: ComponentSpec, place: Place, around: Level): void => {
    checkNesting(declared, around.lineage, [...place, "type"]);
    const prefix = `${name}.`;
    const scope = instanceScope(declared, spec, place, around.scope);
    expand(declared.subcircuit, declared.place, {
      prefix,
      scope,
      types: declared.home.types,
      lineage: [...around.lineage, declared],
    });
    for (const direction of ["in", "out"] as const) {
      const listed = listedPorts(declared.subcircuit, direction, { flat, prefix, place: declared.place });
      listed.forEach((port, k) => namePort(`${name}.${direction}${k + 1}`, port));
    }
  };

  const addComponent = (name: string, spec: ComponentSpec, place: Place, level: Level): void => {
    if (++instances > LIMITS.components) {
      throw new ScenarioError(
        place,
        `The circuit has over ${LIMITS.components} components, which is the limit. Make it smaller.`,
      );
    }
    const declared = level.types.get(spec.type);
    if (declared) return addInstance(name, declared, spec, place, level);
    const definition = componentDefinition(spec.type);
    if (!definition) {
      const known = [...COMPONENTS.map(({ type }) => type), ...level.types.keys()];
      throw new ScenarioError([...place, "type"], `There is no type ${quote(spec.type)}. ${suggest(spec.type, known)}`);
    }
    addPart(buildPart(definition, spec.params ?? {}, { name, place, scope: level.scope, ...shared }));
  };

  function expand(netlist: Subcircuit, place: Place, outer: Level): void {
    const level = netlist.subcircuits ? { ...outer, types: new Map(outer.types) } : outer;
    for (const [name, subcircuit] of Object.entries(netlist.subcircuits ?? {})) {
      level.types.set(name, { subcircuit, place: [...place, "subcircuits", name], home: level });
    }
    for (const [local, spec] of Object.entries(netlist.components ?? {})) {
      const name = level.prefix + local;
      try {
        addComponent(name, spec, [...place, "components", local], level);
      } catch (error) {
        const isUnclaimed = error instanceof ScenarioError && error.components.length === 0;
        throw isUnclaimed ? new ScenarioError(error.place, error.reason, [name]) : error;
      }
    }
    wireUp(netlist, { flat, prefix: level.prefix, place });
  }

  expand(scenario, [], { prefix: "", scope, types: new Map(), lineage: [] });
  return flat;
}
