import { isName, NAME_RULE } from "../names.ts";
import { subcircuitsInScope } from "../ports.ts";
import type { Scenario, Subcircuit } from "../types.ts";
import { mapEntries, patch, rewriteAnalyses, rewriteParamMentions, type Rewrite } from "./mentions.ts";
import { netlistAt, ownEntry, updateNetlist, type Scope } from "./netlist.ts";
import { BUILT_IN_NAMES } from "./params.ts";
import { definitionOf, isSameScope } from "./scopes.ts";

const WORD_OPERATORS = ["mod", "and", "or", "not"];

const swap =
  (from: string, to: string): Rewrite =>
  (name) =>
    name === from ? to : name;

/** Maps the top level and every subcircuit. */
function mapNetlists(scenario: Scenario, map: (netlist: Subcircuit, scope: Scope) => Subcircuit): Scenario {
  const visit = (netlist: Subcircuit, scope: Scope): Subcircuit =>
    patch(map(netlist, scope), {
      subcircuits: (all) => mapEntries(all, (inner, name) => visit(inner, [...scope, name])),
    });
  return visit(scenario, []) as Scenario;
}

/**
 * Rewrites every mention of a port or mode of a component in `scope`, from wherever it is made. Of `latch.c1.a`,
 * `rewrite` is given the part that starts in that scope, such as `c1.a`.
 */
export function redirectMentions(scenario: Scenario, scope: Scope, rewrite: Rewrite): Scenario {
  const follow = (at: Scope, path: string): string => {
    const [head, ...rest] = path.split(".");
    if (rest.length === 0) return path;
    if (isSameScope(at, scope)) return rewrite(path);
    const instance = ownEntry(netlistAt(scenario, at).components, head);
    const inside = instance && definitionOf(scenario, at, instance.type);
    return inside ? `${head}.${follow(inside, rest.join("."))}` : path;
  };
  const rewired = mapNetlists(scenario, (netlist, at) => {
    const ports = <T extends string[]>(list: T) => mapEntries(list, (port) => follow(at, port as string));
    return patch(netlist, { wires: (wires) => mapEntries(wires, ports), inputs: ports, outputs: ports });
  });
  return rewriteAnalyses(rewired, (path) => follow([], path));
}

function whyNotName(name: string, taken: Record<string, unknown> | undefined, noun: string): string | undefined {
  if (!isName(name)) return `This cannot be a name. ${NAME_RULE}`;
  return taken && Object.hasOwn(taken, name) ? `There is already a ${noun} called ${name}.` : undefined;
}

/** Why a component cannot take the name `to`; `undefined` if it can. */
export function whyNotRenameComponent(scenario: Scenario, scope: Scope, from: string, to: string): string | undefined {
  return from === to ? undefined : whyNotName(to, netlistAt(scenario, scope).components, "component");
}

/** Renames a component, in its place. Wires, exposed ports and analyses follow. A refused name changes nothing. */
export function renameComponent(scenario: Scenario, scope: Scope, from: string, to: string): Scenario {
  if (!ownEntry(netlistAt(scenario, scope).components, from)) return scenario;
  if (whyNotRenameComponent(scenario, scope, from, to)) return scenario;
  const redirected = redirectMentions(scenario, scope, (path) =>
    path.startsWith(`${from}.`) ? to + path.slice(from.length) : path,
  );
  return updateNetlist(redirected, scope, (netlist) =>
    patch(netlist, { components: (all) => mapEntries(all, (spec) => spec, swap(from, to)) }),
  );
}

/** Rewrites the mentions that can mean a parameter of `scope`. */
function rewriteParams(scenario: Scenario, scope: Scope, within: Rewrite): Scenario {
  const types = [...subcircuitsInScope(scenario, scope).keys()];
  const rewritten = updateNetlist(scenario, scope, (netlist) =>
    rewriteParamMentions(netlist, { within, outer: (name) => name }, types),
  );
  return scope.length === 0 ? rewriteAnalyses(rewritten, within) : rewritten;
}

function countMentions(scenario: Scenario, scope: Scope, wanted: string): number {
  let count = 0;
  rewriteParams(scenario, scope, (name) => {
    if (name === wanted) count++;
    return name;
  });
  return count;
}

function withParamRenamed(scenario: Scenario, scope: Scope, from: string, to: string): Scenario {
  const rekey = <T extends object>(params: T) => mapEntries(params, (value) => value, swap(from, to));
  return mapNetlists(rewriteParams(scenario, scope, swap(from, to)), (netlist, at) => {
    if (isSameScope(at, scope)) return patch(netlist, { params: rekey });
    return patch(netlist, {
      components: (all) =>
        mapEntries(all, (spec) =>
          isSameScope(definitionOf(scenario, at, spec.type), scope) ? patch(spec, { params: rekey }) : spec,
        ),
    });
  });
}

/** Why a parameter cannot take the name `to`; `undefined` if it can. No expression may change its meaning. */
export function whyNotRenameParam(scenario: Scenario, scope: Scope, from: string, to: string): string | undefined {
  if (from === to) return undefined;
  const refusal = whyNotName(to, netlistAt(scenario, scope).params, "parameter");
  if (refusal) return refusal;
  if (WORD_OPERATORS.includes(to)) return `${to} is an operator in expressions. Choose another name.`;
  const isOuter = scope.some((_, depth) => Object.hasOwn(netlistAt(scenario, scope.slice(0, depth)).params ?? {}, to));
  const [ofOld, ofNew] = [from, to].map((name) => countMentions(scenario, scope, name));
  const wouldHide = ofNew > 0 && (isOuter || BUILT_IN_NAMES.includes(to));
  const wouldBeHidden = countMentions(withParamRenamed(scenario, scope, from, to), scope, to) < ofOld + ofNew;
  return wouldHide || wouldBeHidden
    ? `${to} already means something else in an expression. Choose another name.`
    : undefined;
}

/** Renames a parameter, in its place. Expressions and a subcircuit's instances follow. A refused name changes nothing. */
export function renameParam(scenario: Scenario, scope: Scope, from: string, to: string): Scenario {
  if (ownEntry(netlistAt(scenario, scope).params, from) === undefined) return scenario;
  return whyNotRenameParam(scenario, scope, from, to) ? scenario : withParamRenamed(scenario, scope, from, to);
}
