/** A degree of freedom: a quantum mode, or a real classical variable such as a number of carriers. */
export interface Mode {
  /** Its full name: `latch.c1.a`. */
  readonly name: string;
  readonly kind: "boson" | "qubit" | "real";
}

/** a†ᵘᵖ aᵈᵒʷⁿ of one mode. A real variable has only `down`. */
export interface Factor {
  readonly mode: Mode;
  readonly up: number;
  readonly down: number;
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

export function adjointMonomial(monomial: Monomial): Monomial {
  return monomial.map((factor) =>
    factor.mode.kind === "real" ? factor : { ...factor, up: factor.down, down: factor.up },
  );
}

export function degree(monomial: Monomial): number {
  return monomial.reduce((total, { up, down }) => total + up + down, 0);
}

/** As results name it: `c1.a' c2.a`, or `1`. */
export function monomialKey(monomial: Monomial): string {
  let [raised, lowered] = ["", ""];
  for (const { mode, up, down } of monomial) {
    raised += ` ${mode.name}'`.repeat(up);
    lowered += ` ${mode.name}`.repeat(down);
  }
  return (raised + lowered).slice(1) || "1";
}
