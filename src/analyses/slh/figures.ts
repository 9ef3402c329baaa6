import { listWords } from "../../input/wording.ts";
import type { Figure } from "../figure.ts";
import { formatComplex, type Formula, texOfName, texOfNumber, typesetPolynomial } from "../typeset.ts";
import type { SlhResult } from "./result.ts";

/** Past this many ports S is listed row by row, without its zeros. */
const LARGEST_MATRIX = 6;
const NEGLIGIBLE = 1e-13;

function scatteringLines({ inputs, outputs, S }: SlhResult): Formula[] {
  const entries = outputs.map((output) =>
    inputs.map((input) =>
      Math.hypot(S[output][input].re, S[output][input].im) < NEGLIGIBLE ? "0" : formatComplex(S[output][input]),
    ),
  );
  if (inputs.length === 0 || outputs.length === 0) return [];
  if (Math.max(inputs.length, outputs.length) <= LARGEST_MATRIX) {
    const body = entries.map((row) => row.map(texOfNumber).join(" & ")).join(" \\\\ ");
    return [
      {
        tex: `S = \\begin{pmatrix} ${body} \\end{pmatrix}`,
        text: `S = [${entries.map((row) => `[${row.join(", ")}]`).join(", ")}]`,
      },
    ];
  }
  return outputs.map((output, j) => {
    const present = inputs.map((input, k) => ({ input, entry: entries[j][k] })).filter(({ entry }) => entry !== "0");
    return {
      tex: present
        .map(({ input, entry }) => `S_{${texOfName(output)},\\,${texOfName(input)}} = ${texOfNumber(entry)}`)
        .join(",\\quad "),
      text: present.map(({ input, entry }) => `S[${output}][${input}] = ${entry}`).join(", "),
    };
  });
}

export function slhFigures(result: SlhResult): Figure[] {
  const { inputs, outputs, L, H } = result;
  const equation = (left: Formula, right: Formula): Formula => ({
    tex: `${left.tex} = ${right.tex}`,
    text: `${left.text} = ${right.text}`,
  });
  const lines = [
    ...scatteringLines(result),
    ...outputs.map((output) =>
      equation({ tex: `L_{${texOfName(output)}}`, text: `L[${output}]` }, typesetPolynomial(L[output])),
    ),
    equation({ tex: "H", text: "H" }, typesetPolynomial(H)),
  ];
  const caption =
    inputs.length > 0 && outputs.length > 0
      ? `From ${listWords(inputs, "and")} to ${listWords(outputs, "and")}`
      : undefined;
  return [{ kind: "formulas", id: "model", title: "SLH model", caption, lines }];
}
