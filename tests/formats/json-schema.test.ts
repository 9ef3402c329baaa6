import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { scenarioJsonSchema } from "../../src/formats/json-schema.ts";
import { FORMAT } from "../../src/scenario/types.ts";

const text = `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`;
const validate = new Ajv({ strictTypes: false, strictTuples: false }).compile(JSON.parse(text));
const faultsOf = (scenario) => (validate(scenario) ? [] : validate.errors.map((e) => `${e.instancePath} ${e.message}`));

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".json"))
    .map((name) => ({ name, data: JSON.parse(readFileSync(join(folder, name), "utf8")) }));

test("the published schema is up to date (npm run docs)", async () => {
  await expect(text).toMatchFileSnapshot("../../public/scenario.schema.json");
});

test("every example and every valid case passes", () => {
  const cases = filesIn("tests/cases").filter(({ data }) => data.scenario && !data.error);
  const scenarios = [...filesIn("src/examples"), ...cases.map(({ name, data }) => ({ name, data: data.scenario }))];
  expect(cases.length).toBeGreaterThan(0);
  expect(scenarios.flatMap(({ name, data }) => faultsOf(data).map((fault) => `${name}: ${fault}`))).toEqual([]);
});

const sample = JSON.stringify({
  $schema: "./scenario.schema.json",
  format: FORMAT,
  params: { x: { value: 1, scale: "log" } },
  subcircuits: { inner: { components: { shift: { type: "phase", params: { phi: 1 } } } } },
  components: { cav: { type: "cavity", params: { kappa: [1] } }, part: { type: "inner" } },
  wires: [],
  analyses: { main: { type: "wigner", seed: 3, times: { from: 0, to: 1, points: 2 } } },
});

test.each(["wires", "log", "phi", "kappa", "wigner", "seed", "points"])("a misspelt %s fails", (word) => {
  expect(faultsOf(JSON.parse(sample))).toEqual([]);
  expect(validate(JSON.parse(sample.replace(`"${word}"`, `"${word}x"`)))).toBe(false);
});
