/** Mathematics for people to read, as LaTeX and as plain text. */
export interface Formula {
  tex: string;
  text: string;
}

export const EMPTY: Formula = { tex: "", text: "" };
export const formula = (text: string, tex = text): Formula => ({ tex, text });

/** One after another, with `separator` between those that are not empty. */
export function joined(parts: readonly Formula[], separator: Formula = EMPTY): Formula {
  const present = parts.filter(({ text }) => text !== "");
  return {
    tex: present.map(({ tex }) => tex).join(separator.tex),
    text: present.map(({ text }) => text).join(separator.text),
  };
}

export const sideBySide = (...parts: Formula[]): Formula => joined(parts, formula(" ", "\\,"));
export const bracketed = ({ tex, text }: Formula): Formula => ({ tex: `\\left(${tex}\\right)`, text: `(${text})` });
export const equation = (left: Formula, right: Formula): Formula => joined([left, right], formula(" = "));

/** A term of a sum, with its sign kept apart. An empty `size` stands for 1. */
export interface Signed {
  isNegative: boolean;
  size: Formula;
}

export function signedSum(terms: readonly Signed[]): Formula {
  if (terms.length === 0) return formula("0");
  return joined(
    terms.flatMap(({ isNegative, size }, k) => [
      formula(k > 0 ? (isNegative ? " - " : " + ") : isNegative ? "-" : ""),
      size.text === "" ? formula("1") : size,
    ]),
  );
}
