import katex from "katex";
import { expect, test } from "vitest";
import { escapeText } from "../../src/formats/latex-text.ts";
import { exportLatex } from "../../src/formats/latex.ts";
import { checkScenario } from "../../src/scenario/parse.ts";
import { driven } from "../support.ts";

const documentOf = (circuit) =>
  exportLatex(checkScenario({ format: 1, analyses: {}, ...circuit }), { version: "1.2.3" });
const kerr = { params: { kappa: 2e-7, chi_1: "kappa^2" }, ...driven(1, "kerr", { kappa: "kappa", chi: "chi_1" }) };

test("the document has the parameters, the model, the network and the motion", async () => {
  const tex = await documentOf(kerr);
  expect(tex).toContain("2\\times 10^{-7}");
  const equations = [...tex.matchAll(/^\\longequation\{(.*)\}$/gm)].map(([, body]) => body);
  expect(equations.map((body) => body[0])).toEqual(["S", "L", "H", "G", "d"]);
  expect(equations[1]).toContain("\\sqrt{\\kappa");
  for (const body of equations) katex.renderToString(body, { strict: "error" });
});

test("users' text cannot become commands", async () => {
  const text = "}\\end{document}\n\n^^5cinput{x} 100% $";
  const tex = await documentOf({
    ...kerr,
    title: text,
    description: text,
    params: { ...kerr.params, x: { value: 1, label: text } },
  });
  expect(tex.match(/\\end\{document\}/g)).toHaveLength(1);
  expect(tex).not.toContain("^^");
  expect(escapeText("a_b & {c} 5% #$\\")).toBe("a\\_b \\& \\{c\\} 5\\% \\#\\$\\textbackslash{}");
});

test("Unicode becomes what pdflatex can set", () => {
  expect(escapeText("é κ₂ ≈ 光")).toBe(
    "é \\ensuremath{\\kappa}\\ensuremath{{}_{2}} \\ensuremath{\\approx} \\text{[U+5149]}",
  );
});
