import { buildCircuit } from "../../circuit/circuit.ts";
import { buildPart } from "../../circuit/part.ts";
import { reduceCircuit } from "../../circuit/reduce.ts";
import { demand } from "../../circuit/requirements.ts";
import { topScope } from "../../circuit/scope.ts";
import type { ComponentDefinition } from "../../components/definition.ts";
import { componentDefinition } from "../../components/registry.ts";
import { PARAMETER, variable, ZERO } from "../../expression/real.ts";
import { dependence, isZero, type Scalar } from "../../expression/scalar.ts";
import { type Place, ScenarioError } from "../../input/error.ts";
import { quote } from "../../input/wording.ts";
import { subcircuitsInScope } from "../../scenario/ports.ts";
import { type ComponentSpec, FORMAT, type Netlist, type Scenario, type Subcircuit } from "../../scenario/types.ts";
import { modeNamer, symbolFor } from "../../symbolic/names.ts";
import { createTypesetter } from "../../symbolic/operators.ts";
import type { Formulas } from "../figure.ts";
import { modelLines } from "./typeset.ts";

/** Stands a parameter's own letter in for its value: κ₂ for the second entry of `kappa`. Matrices keep their entries. */
function letterFor(
  definition: ComponentDefinition,
  { params = {} }: ComponentSpec,
  value: Scalar,
  [, key, ...indices]: Place,
): Scalar {
  const raw = params[key];
  const isUnset = isZero(value) && (raw === undefined || indices.length > 0);
  if (isUnset || indices.length > 1 || (key === "S" && dependence(value) === 0)) return value;
  const index = Array.isArray(raw) && raw.length > 1 ? String(Number(indices[0]) + 1) : "";
  const { tex: letter, shape } = definition.params[key] ?? {};
  const isComplex = value.im !== ZERO || (shape?.kind === "value" && !shape.real);
  const [re, im] = [variable(PARAMETER, value.re.value), isComplex ? variable(PARAMETER, value.im.value) : ZERO];
  return {
    re,
    im,
    origin: { op: "name", args: [], name: key + index, tex: letter && (index ? `{${letter}}_{${index}}` : letter) },
  };
}

function describeBuiltIn(
  definition: ComponentDefinition,
  spec: ComponentSpec,
  name: string,
  around: Scenario,
): Pick<Formulas, "lines" | "caption"> {
  const { model, visible } = buildPart(definition, spec.params ?? {}, {
    name,
    place: [],
    scope: topScope(around),
    require: (requirement) => demand(requirement, []),
    standIn: (value, place) => letterFor(definition, spec, value, place),
  });
  const typesetter = createTypesetter((mode) => symbolFor(mode.slice(name.length + 1)), true);
  const labels = model.L.map((_, k) => String(k + 1));
  const hidden = labels.length - visible;
  const baths =
    hidden === 0
      ? undefined
      : hidden === 1
        ? `Channel ${labels.length} is a hidden bath.`
        : `Channels ${visible + 1} ${hidden === 2 ? "and" : "to"} ${labels.length} are hidden baths.`;
  const caption = [baths, model.leftOut && `This leaves out ${model.leftOut}.`].filter(Boolean).join(" ") || undefined;
  return { lines: modelLines({ ...model, rows: labels, columns: labels }, typesetter), caption };
}

/** The subcircuit by itself, reduced, in the names of its own parameters. */
function describeSubcircuit(
  { inputs = [], outputs = [], ...netlist }: Subcircuit,
  around: Scenario,
): Pick<Formulas, "lines"> {
  const params = { ...around.params, ...netlist.params };
  const circuit = buildCircuit({
    ...around,
    ...netlist,
    params,
    subcircuits: { ...around.subcircuits, ...netlist.subcircuits },
  });
  const reduced = reduceCircuit(circuit, []);
  // Channels take the instance's port names and order. Those that it does not expose follow, under their inner names.
  const arrange = (inner: (string | undefined)[], ports: string[], direction: "in" | "out") => {
    const rank = (k: number) => (ports.includes(inner[k] ?? "") ? ports.indexOf(inner[k] ?? "") : ports.length);
    const order = inner.map((_, k) => k).sort((j, k) => rank(j) - rank(k));
    return { order, labels: order.map((k) => (rank(k) < ports.length ? `${direction}${rank(k) + 1}` : inner[k])) };
  };
  const rows = arrange(
    reduced.outputs.map(({ output }) => output),
    outputs,
    "out",
  );
  const columns = arrange(
    reduced.inputs.map(({ input }) => input),
    inputs,
    "in",
  );
  const S = rows.order.map((j) => columns.order.map((k) => reduced.S[j][k]));
  const L = rows.order.map((j) => reduced.L[j]);
  const typesetter = createTypesetter(modeNamer([...circuit.modes.keys()]), true);
  return { lines: modelLines({ S, L, H: reduced.H, rows: rows.labels, columns: columns.labels }, typesetter) };
}

/** The S, L and H of one component of the netlist at `scope`, in its own letters. */
export function describeComponent(scenario: Scenario, scope: readonly string[], name: string): Formulas {
  const subcircuits = subcircuitsInScope(scenario, scope);
  const netlists: Netlist[] = [scenario, ...scope.map((type) => subcircuits.get(type) ?? {})];
  const spec = netlists[netlists.length - 1].components?.[name];
  const params = Object.fromEntries(netlists.flatMap((netlist) => Object.entries(netlist.params ?? {})));
  const around: Scenario = { format: FORMAT, params, subcircuits: Object.fromEntries(subcircuits), analyses: {} };
  const [subcircuit, definition] = spec ? [subcircuits.get(spec.type), componentDefinition(spec.type)] : [];
  const heading = { kind: "formulas", id: "model", title: "Model" } as const;
  if (subcircuit) return { ...heading, ...describeSubcircuit(subcircuit, around) };
  if (spec && definition) return { ...heading, ...describeBuiltIn(definition, spec, name, around) };
  throw new ScenarioError([], `There is no model for ${quote(name)}. Give it a known type.`);
}
