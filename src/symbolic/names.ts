import { greekName } from "../expression/greek.ts";
import { type Formula, formula } from "./formula.ts";

const SIGNS = new Map([
  ["plus", formula("₊", "+")],
  ["minus", formula("₋", "-")],
]);

/** A name as upright text. Names hold only letters, digits, dots and underscores. */
export const upright = (name: string): Formula => formula(name, `\\text{${name.replaceAll("_", "\\_")}}`);

export function subscripted(letter: string, label: string): Formula {
  return formula(`${letter}[${label}]`, `${letter}_{${/^[\d,]+$/.test(label) ? label : upright(label).tex}}`);
}

/** A parameter's name as a symbol: `kappaPlus` is κ₊, `g2` is g₂, and `drive` stays a word. */
export function symbolFor(name: string): Formula {
  const greek = greekName(name);
  const [, letter, rest] = /^([A-Za-z])(?:_?([A-Z\d][A-Za-z\d]*|(?<=_)[a-z\d]+))?$/.exec(name) ?? [];
  if (!greek && !letter) return formula(name, `\\textit{${name.replaceAll("_", "\\_")}}`);
  const base = greek ? formula(greek.glyph, `\\${greek.word} `) : formula(letter);
  const tail = greek?.subscript ?? rest ?? "";
  if (tail === "") return base;
  const digits = /^\d+$/.test(tail)
    ? formula(
        tail.replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]),
        tail,
      )
    : undefined;
  const below = SIGNS.get(tail.toLowerCase()) ?? digits ?? formula(`_${tail}`, upright(tail).tex);
  return formula(base.text + below.text, `{${base.tex}_{${below.tex}}}`);
}

/** The shortest clear names for a circuit's modes: a for a lone cavity's, a₁ and a₂ for those of c1 and c2. */
export function modeNamer(modes: readonly string[]): (mode: string) => Formula {
  const ownerOf = (mode: string): string => mode.slice(0, mode.lastIndexOf("."));
  const localOf = (mode: string): string => mode.slice(mode.lastIndexOf(".") + 1);
  const owners = new Set(modes.map(ownerOf));
  const stems = new Set([...owners].map((owner) => owner.replace(/\d+$/, "")));
  const areNumbered =
    stems.size === 1 && modes.every((mode) => /\d$/.test(ownerOf(mode)) && localOf(mode).length === 1);
  return (mode) => {
    if (owners.size === 1) return symbolFor(localOf(mode));
    if (areNumbered) return symbolFor(localOf(mode) + ownerOf(mode).slice([...stems][0].length));
    return formula(mode, `{${symbolFor(localOf(mode)).tex}_{${upright(ownerOf(mode)).tex}}}`);
  };
}
