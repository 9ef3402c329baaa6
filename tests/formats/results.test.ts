import { expect, test } from "vitest";
import { csvFiles } from "../../src/formats/results/csv-files.ts";
import { htmlReport } from "../../src/formats/results/report.ts";
import { VERSION } from "../../src/formats/types.ts";
import { FORMAT } from "../../src/scenario/types.ts";

function resultsOf(ids, text) {
  const layers = [{ kind: "line", name: text, x: [0, 1], y: [1 / 3, -2] }];
  const figures = [
    { kind: "plot", id: "n", title: text, caption: text, x: { label: text }, y: { label: text }, layers },
    { kind: "table", id: "table", title: text, columns: [text], rows: [[text]] },
    { kind: "formulas", id: "model", title: text, lines: [{ tex: "\\unknown", text }] },
  ];
  const analyses = Object.fromEntries(ids.map((id) => [id, { type: "wigner", title: text, seed: 71 }]));
  return {
    scenario: { format: FORMAT, title: text, description: text, params: { x: { value: 1, label: text } }, analyses },
    outcomes: new Map(ids.map((id) => [id, { result: { n: [{ re: Math.PI }], warnings: [text] }, figures }])),
  };
}

test("CSV files keep every digit, hold no formula, and say what made them", () => {
  const results = resultsOf(["main"], "=1+1");
  const files = Object.fromEntries(csvFiles(results).map(({ name, text }) => [name, text]));
  expect(files["main.n.csv"]).toContain(`0,${1 / 3}`);
  expect(files["main.result.csv"]).toContain(`n.0.re,${Math.PI}`);
  expect(files["index.csv"]).toContain(`,71,${VERSION},`);
  expect(JSON.parse(files["scenario-as-run.json"])).toEqual(results.scenario);
  for (const text of Object.values(files)) expect(text).not.toMatch(/(^\uFEFF?|,)"?=/m);
});

test("file names are safe and distinct, whatever the ids", () => {
  const ids = ["../a", "a", "A", "", "con", "x".repeat(400), "a/b:c"];
  const names = csvFiles(resultsOf(ids, "n")).map(({ name }) => name.toLowerCase());
  expect(new Set(names).size).toBe(4 * ids.length + 2);
  for (const name of names) expect(name).toMatch(/^(?!con\.)\w[\w.-]{1,80}$/);
});

test("the report keeps text as text, and says what made it", () => {
  const page = htmlReport(resultsOf(["</script><mark>"], "</script><mark>"));
  expect(page.includes("<mark>")).toBe(false);
  expect(page.match(/<\/script/g)).toHaveLength(3);
  expect(page.includes("seed 71") && page.includes(`SLH Studio ${VERSION}`)).toBe(true);
});
