import { equation, type Formula, formula } from "./formula.ts";
import { isDenominator } from "./fractions.ts";
import { symbolFor } from "./names.ts";
import { printSum } from "./print.ts";
import { type Atom, conjugate, type Power, type Sum, sumKey } from "./sum.ts";
import { sizeOf } from "./tidy.ts";

/** A denominator up to this size, such as κ/2 + iΔ, is written out. */
const SHORT = 6;

/** Gives long denominators, which a loop puts in nearly every coefficient, the names 𝒟₁, 𝒟₂, … */
export function createAbbreviations(): { shorten(sum: Sum): Sum; newDefinitions(): Formula[] } {
  const names = new Map<string, Atom>();
  const definitions: Formula[] = [];
  let count = 0;

  const define = (inner: Sum): void => {
    const { text } = symbolFor(`D${++count}`);
    const [name, tex] = [text.replace("D", "𝒟"), `{\\mathcal{D}_{${count}}}`];
    const atom = { kind: "name", name, tex, key: `~${name}`, isReal: false, isPositive: false } as const;
    names.set(sumKey(conjugate(inner)), { ...atom, conjugated: true, key: `${atom.key}*` });
    names.set(sumKey(inner), atom);
    definitions.push(equation(formula(name, tex), printSum(inner)));
  };
  const shortened = (power: Power): Power => {
    const [atom, n] = power;
    if (atom.kind !== "group" || !isDenominator(power) || sizeOf(atom.inner) <= SHORT) return power;
    if (!names.has(sumKey(atom.inner))) define(atom.inner);
    return [names.get(sumKey(atom.inner)) as Atom, n];
  };
  return {
    shorten: (sum) => sum.map((term) => ({ ...term, powers: term.powers.map(shortened) })),
    newDefinitions: () => definitions.splice(0),
  };
}
