import { multiplySpins } from "./spin.ts";

/**
 * A `real` variable, such as a number of carriers, is classical. A `spin` is the lowering operator Σσ₋ of an ensemble
 * of atoms, and an `inversion` is its Σσ_z.
 */
export type ModeKind = "boson" | "qubit" | "real" | "spin" | "inversion";

/** A degree of freedom. */
export interface Mode {
  /** Its full name: `latch.c1.a`. */
  readonly name: string;
  readonly kind: ModeKind;
  /** A spin's inversion, and an inversion's spin. */
  partner?: Mode;
}

export const isRealValued = (kind: ModeKind): boolean => kind === "real" || kind === "inversion";

/** a†ᵘᵖ aᵈᵒʷⁿ of one mode. A real variable has only `down`. A spin's factor holds its inversion too: S₊ᵘᵖ S_zᶻ S₋ᵈᵒʷⁿ. */
export interface Factor {
  readonly mode: Mode;
  readonly up: number;
  readonly down: number;
  readonly z?: number;
}

/** A normal-ordered product: one factor for each mode in it, sorted by name. */
export type Monomial = readonly Factor[];

/** A sum of things with numerical weights. */
export type Weighted<T> = [weight: number, T][];

/** Σⱼ weightʲ j! C(m, j) C(n, j) a†^(up − j) a^(down − j): every way to contract j of m operators with j of n. */
export function contractions({ mode, up, down }: Factor, m: number, n: number, weight: number): Weighted<Factor> {
  const terms: Weighted<Factor> = [];
  for (let j = 0, ways = 1; j <= Math.min(m, n); j++) {
    terms.push([ways, { mode, up: up - j, down: down - j }]);
    ways *= (weight * (m - j) * (n - j)) / (j + 1);
  }
  return terms;
}

function multiplyFactors(left: Factor, right: Factor): Weighted<Factor> {
  const { mode } = left;
  if (mode.kind === "spin") return multiplySpins(left, right);
  const joined = { mode, up: left.up + right.up, down: left.down + right.down };
  if (mode.kind !== "qubit") return contractions(joined, left.down, right.up, 1);
  // ss† = 1 − s†s, and ss = 0.
  const terms: Weighted<Factor> =
    left.down && right.up
      ? [
          [1, { mode, up: left.up, down: right.down }],
          [-1, joined],
        ]
      : [[1, joined]];
  return terms.filter(([, { up, down }]) => up < 2 && down < 2);
}

/** Every way to pick one term from each sum. Factors that are the identity are left out. */
export function expandFactors(sums: readonly Weighted<Factor>[]): Weighted<Monomial> {
  let products: Weighted<Monomial> = [[1, []]];
  for (const terms of sums) {
    products = products.flatMap(([weight, monomial]) =>
      terms.map(([w, factor]): [number, Monomial] => [
        weight * w,
        degree([factor]) > 0 ? [...monomial, factor] : monomial,
      ]),
    );
  }
  return products;
}

export function multiplyMonomials(left: Monomial, right: Monomial): Weighted<Monomial> {
  if (left.length === 0 || right.length === 0) return [[1, left.length === 0 ? right : left]];
  const sums: Weighted<Factor>[] = [];
  for (let l = 0, r = 0; l < left.length || r < right.length;) {
    const [a, b] = [left[l]?.mode.name, right[r]?.mode.name];
    if (a === b) sums.push(multiplyFactors(left[l++], right[r++]));
    else sums.push([[1, b === undefined || (a !== undefined && a < b) ? left[l++] : right[r++]]]);
  }
  return expandFactors(sums);
}

/** How many terms normal ordering can make of a product, without making them. */
export function countProducts(left: Monomial, right: Monomial): number {
  return left.reduce((count, factor) => {
    const other = right.find(({ mode }) => mode.name === factor.mode.name);
    return other ? count * multiplyFactors(factor, other).length : count;
  }, 1);
}

export function adjointMonomial(monomial: Monomial): Monomial {
  return monomial.map((factor) =>
    factor.mode.kind === "real" ? factor : { ...factor, up: factor.down, down: factor.up },
  );
}

export function degree(monomial: Monomial): number {
  return monomial.reduce((total, { up, down, z = 0 }) => total + up + down + z, 0);
}

/** As results name it: `c1.a' c2.a`, or `1`. */
export function monomialKey(monomial: Monomial): string {
  let [raised, lowered] = ["", ""];
  for (const { mode, up, down, z = 0 } of monomial) {
    raised += ` ${mode.name}'`.repeat(up);
    lowered += ` ${mode.partner?.name}`.repeat(z);
    lowered += ` ${mode.name}`.repeat(down);
  }
  return (raised + lowered).slice(1) || "1";
}
