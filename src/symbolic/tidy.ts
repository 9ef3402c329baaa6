import { addSums, atomSum, type Atom, callSum, constantSum, multiplySums, negate, type Product, raise } from "./sum.ts";
import { type Sum, sumKey, TooLarge, UNIT } from "./sum.ts";

/** How much there is to read. */
export function sizeOf(sum: Sum): number {
  const ofAtom = (atom: Atom): number =>
    atom.kind === "name"
      ? 1
      : 1 + (atom.kind === "group" ? [atom.inner] : atom.args).reduce((total, inner) => total + sizeOf(inner), 0);
  return sum.reduce(
    (total, { powers, phase }) => total + 1 + sizeOf(phase) + powers.reduce((all, [atom]) => all + ofAtom(atom), 0),
    0,
  );
}

const bare = (term: Product): Sum => [{ ...term, powers: [] }];

/** Replaces each from² by 1 − to², for sin and cos either way round. */
const withoutSquares =
  (from: string, to: string) =>
  (sum: Sum): Sum =>
    addSums(
      ...sum.map((term) =>
        multiplySums(
          bare(term),
          ...term.powers.map(([atom, n]) => {
            if (atom.kind !== "call" || atom.name !== from || !Number.isInteger(n) || n < 2) return atomSum(atom, n);
            const square = addSums(UNIT, negate(raise(callSum(to, atom.args, atom.isReal), 2)));
            return multiplySums(raise(square, n >> 1), raise(atomSum(atom), n & 1));
          }),
        ),
      ),
    );

/** Writes each e^(iθ) as cos θ + i sin θ, which pays when it comes with its conjugate. */
function withoutPhases(sum: Sum): Sum {
  return addSums(
    ...sum.map((term) => {
      if (
        term.phase.length === 0 ||
        term.phase.some(({ coefficient, powers }) => coefficient.re !== 0 || powers.some(([atom]) => !atom.isReal))
      ) {
        return [term];
      }
      const sign = Math.sign(term.phase[0].coefficient.im);
      const theta = multiplySums(constantSum(0, -sign), term.phase);
      const euler = addSums(
        callSum("cos", [theta], true),
        multiplySums(constantSum(0, sign), callSum("sin", [theta], true)),
      );
      return multiplySums([{ ...term, phase: [] }], euler);
    }),
  );
}

const isDenominator = ([atom, n]: Product["powers"][number]): boolean =>
  atom.kind === "group" && n < 0 && Number.isInteger(n);

/** top/bottom, if that is a single product. */
function exactQuotient(top: Sum, bottom: Sum): Sum | undefined {
  if (top.length !== bottom.length) return undefined;
  const candidates = top.map((term) => multiplySums([term], raise([bottom[0]], -1)));
  return candidates.find((quotient) => sumKey(multiplySums(quotient, bottom)) === sumKey(top));
}

/** Puts the terms over one denominator, and cancels what it can. */
function overOneDenominator(sum: Sum): Sum {
  const bottoms = new Map<string, [Atom, number]>();
  for (const [atom, n] of sum.flatMap(({ powers }) => powers.filter(isDenominator))) {
    bottoms.set(atom.key, [atom, Math.min(n, bottoms.get(atom.key)?.[1] ?? 0)]);
  }
  if (bottoms.size === 0) return sum;
  const cleared: Sum = [{ ...UNIT[0], powers: [...bottoms.values()].map(([atom, n]) => [atom, -n]) }];
  let top = tidy(multiplySums(sum, cleared));
  const kept = [...bottoms.values()].map(([atom, n]) => {
    const quotient = atom.kind === "group" ? exactQuotient(top, atom.inner) : undefined;
    top = quotient ?? top;
    return n + (quotient ? 1 : 0) === 0 ? UNIT : atomSum(atom, n + (quotient ? 1 : 0));
  });
  return multiplySums(top, ...kept);
}

const REWRITES = [withoutSquares("sin", "cos"), withoutSquares("cos", "sin"), overOneDenominator, withoutPhases];

/** The shortest form that a few rewrites find. */
export function tidy(sum: Sum): Sum {
  return REWRITES.reduce((best, rewrite) => {
    try {
      const candidate = best.length > 1 ? rewrite(best) : best;
      return sizeOf(candidate) < sizeOf(best) ? candidate : best;
    } catch (error) {
      if (error instanceof TooLarge) return best;
      throw error;
    }
  }, sum);
}
