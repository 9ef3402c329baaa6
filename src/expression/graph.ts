import { apply, constant, type Real } from "./real.ts";

/**
 * The nodes under `roots`, each after its arguments. It does not look inside nodes that `isLeaf` accepts.
 * It keeps its own stack, since the graph of a long chain of components is deeper than the call stack.
 */
export function inOrder(roots: readonly Real[], isLeaf: (node: Real) => boolean = () => false): Real[] {
  const order: Real[] = [];
  const seen = new Set<Real>();
  const path: Real[] = [];
  const nextArg: number[] = [];
  const enter = (node: Real): void => {
    if (seen.has(node)) return;
    seen.add(node);
    path.push(node);
    nextArg.push(isLeaf(node) ? node.args.length : 0);
  };
  for (const root of roots) {
    enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      const k = nextArg[nextArg.length - 1]++;
      if (k < node.args.length) enter(node.args[k]);
      else {
        order.push(node);
        path.pop();
        nextArg.pop();
      }
    }
  }
  return order;
}

/** Computes something for each root from its nodes' results, leaves first. A leaf gets no arguments. */
export function foldGraph<T>(
  roots: readonly Real[],
  isLeaf: (node: Real) => boolean,
  visit: (node: Real, args: T[]) => T,
): T[] {
  const results = new Map<Real, T>();
  const resultOf = (node: Real): T => results.get(node) as T;
  for (const node of inOrder(roots, isLeaf))
    results.set(node, visit(node, isLeaf(node) ? [] : node.args.map(resultOf)));
  return roots.map(resultOf);
}

export function dependenceOf(nodes: Iterable<Real>): number {
  let depends = 0;
  for (const node of nodes) depends |= node.depends;
  return depends;
}

/** The same operation on other arguments. */
export function withArgs(node: Real, args: readonly Real[]): Real {
  if (node.op === "constant" || node.op === "variable" || args.every((arg, k) => arg === node.args[k])) return node;
  return apply(node.op, ...args);
}

export function substitute(roots: readonly Real[], replacements: ReadonlyMap<Real, Real>): Real[] {
  const replaced = dependenceOf(replacements.keys());
  return foldGraph<Real>(
    roots,
    (node) => (node.depends & replaced) === 0,
    (node, args) => replacements.get(node) ?? withArgs(node, args),
  );
}

/** Turns whatever depends on none of the kinds in `free` into its present value. */
export function freezeExcept(roots: readonly Real[], free: number): Real[] {
  const isFixed = (node: Real): boolean => (node.depends & free) === 0;
  return foldGraph<Real>(roots, isFixed, (node, args) => (isFixed(node) ? constant(node.value) : withArgs(node, args)));
}
