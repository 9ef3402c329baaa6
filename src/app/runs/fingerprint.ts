/** Fingerprints of what a computation depends on. Two scenarios with equal fingerprints give equal answers. */
import { paramValue, type Scenario, type Subcircuit, type Value } from "../../scenario/types.ts";

const WORD = /[\p{L}_$][\p{L}\p{N}_$]*/gu;

function paramValues({ params = {} }: Subcircuit): [string, Value][] {
  return Object.entries(params).map(([name, param]) => [name, paramValue(param)]);
}

/** A netlist without its own parameters, and without all that only shows: positions, notes and slider ranges. */
function physics(netlist: Subcircuit): unknown[] {
  return [
    Object.entries(netlist.components ?? {}).map(([name, { type, params }]) => [name, type, params ?? {}]),
    netlist.wires ?? [],
    netlist.inputs,
    netlist.outputs,
    Object.entries(netlist.subcircuits ?? {}).map(([name, inner]) => [name, paramValues(inner), physics(inner)]),
  ];
}

/** Adds every word in the strings of `data`, which takes in each parameter that an expression there may use. */
function collectWords(data: unknown, words: Set<string>): void {
  if (typeof data === "string") for (const word of data.match(WORD) ?? []) words.add(word);
  else if (typeof data === "object" && data !== null) for (const item of Object.values(data)) collectWords(item, words);
}

export interface Fingerprints {
  circuit: string;
  analyses: Map<string, string>;
}

export function fingerprints(scenario: Scenario): Fingerprints {
  const netlist = physics(scenario);
  const netlistText = JSON.stringify(netlist);
  const netlistWords = new Set<string>();
  collectWords(netlist, netlistWords);
  const params = new Map(paramValues(scenario));

  const analyses = new Map<string, string>();
  for (const [id, { title: _title, plot: _plot, ...options }] of Object.entries(scenario.analyses)) {
    const words = new Set(netlistWords);
    collectWords(options, words);
    // Iterating a set also visits what is added meanwhile, so this follows parameters that refer to others.
    for (const word of words) collectWords(params.get(word), words);
    const used = [...params].filter(([name]) => words.has(name));
    analyses.set(id, netlistText + JSON.stringify([used, options]));
  }
  return { circuit: netlistText + JSON.stringify([...params]), analyses };
}
