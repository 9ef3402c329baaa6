import { substitute } from "../expression/graph.ts";
import { add, ONE, type Real, scale, STATE, sum, variable, ZERO } from "../expression/real.ts";
import type { Sde } from "./scheme.ts";

/** The merged noise is a dense triangle, which only pays in a small system. */
const LARGEST = { variables: 16, increments: 64 };
/** Rounding error in a variance, relative to that variance. */
const NEGLIGIBLE = 1e-13;

/** Columns c with Σ c cᵀ = `covariance`, by Cholesky's method. A singular matrix gives fewer of them. */
function factorise(covariance: number[][]): number[][] {
  const columns: number[][] = [];
  covariance.forEach((row, j) => {
    const rest = row.map((entry, k) => columns.reduce((left, c) => left - c[j] * c[k], entry));
    if (!(rest[j] > NEGLIGIBLE * row[j])) return;
    const isNegligible = (k: number): boolean =>
      k < j || Math.abs(rest[k]) < NEGLIGIBLE * Math.sqrt(row[j] * covariance[k][k]);
    columns.push(rest.map((entry, k) => (isNegligible(k) ? 0 : entry / Math.sqrt(rest[j]))));
  });
  return columns;
}

/**
 * Replaces the increments that have constant coefficients by as few as give the same covariance. Whatever is observed,
 * such as a detector's charge, is a variable of the equations, so its correlations are kept too.
 */
export function mergeBaths(sde: Sde): Sde {
  const { state, noise, increments } = sde;
  if (state.length > LARGEST.variables || increments.length > LARGEST.increments) return sde;
  const additive = new Map<Real, number[]>();
  for (const dw of increments) {
    const column = substitute(noise, new Map(increments.map((other) => [other, other === dw ? ONE : ZERO])));
    if (column.every(({ op }) => op === "constant"))
      additive.set(
        dw,
        column.map(({ value }) => value),
      );
  }
  const before = [...additive.values()];
  const columns = factorise(
    state.map((_, j) => state.map((_, k) => before.reduce((total, c) => total + c[j] * c[k], 0))),
  );
  if (columns.length >= before.length) return sde;

  const merged = columns.map(() => variable(STATE));
  const others = substitute(noise, new Map([...additive.keys()].map((dw) => [dw, ZERO])));
  return {
    ...sde,
    noise: others.map((rest, j) => add(rest, sum(columns.map((c, k) => scale(c[j], merged[k]))))),
    increments: [...merged, ...increments.filter((dw) => !additive.has(dw))],
  };
}
