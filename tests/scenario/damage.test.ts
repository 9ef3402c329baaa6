import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { prepareJob } from "../../src/analyses/job.ts";
import { buildCircuit } from "../../src/circuit/circuit.ts";
import { readScalar } from "../../src/expression/evaluate.ts";
import { decodeText } from "../../src/input/decode.ts";
import { ScenarioError } from "../../src/input/error.ts";
import { parseScenario } from "../../src/scenario/parse.ts";

const example = (name) => readFileSync(`src/examples/${name}.json`, "utf8");

async function load(text) {
  const scenario = parseScenario(text);
  const circuit = buildCircuit(scenario);
  for (const id of Object.keys(scenario.analyses)) await prepareJob(scenario, id, async () => {}, circuit);
}

const orLocatedError = (read) => async (input) => {
  try {
    await read(input);
  } catch (error) {
    expect(error).toBeInstanceOf(ScenarioError);
  }
};

test("a scenario reads the same however it was saved", () => {
  const clean = example("kerr-latch");
  const messy = `// by hand\r\n${clean.replaceAll("\n", "\r\n").replace(/}\s*$/, ", /* the end */ }")}`;
  const utf16 = Buffer.from(`\uFEFF${messy}`, "utf16le");
  for (const bytes of [Buffer.from(`\uFEFF${messy}`), utf16, utf16.subarray(2), Buffer.from(utf16).swap16()]) {
    expect(parseScenario(decodeText(bytes))).toEqual(JSON.parse(clean));
  }
  expect(() => decodeText(Buffer.from('{\n"title": "é" }', "latin1"))).toThrow(/Line 2 is not valid UTF-8/);
});

const sample = fc
  .constantFrom("kerr-latch", "nand-gate", "vacuum-rabi", "cavity-cooling", "max-cut", "silicon-ring")
  .map(example);

test("damaged text gives a scenario or a located error", async () => {
  const damaged = fc
    .tuple(sample, fc.nat(), fc.nat(6), fc.string({ maxLength: 3 }))
    .map(([text, at, cut, put]) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut));
  await fc.assert(fc.asyncProperty(damaged, orLocatedError(load)), { seed: 12, numRuns: 300 });
});

test("so does any value in the place of another", async () => {
  const junk = fc.constantFrom(
    null,
    true,
    -1,
    0,
    1e308,
    "",
    "t",
    "constructor",
    "a.in1",
    [],
    [[]],
    [null],
    {},
    { file: 1 },
    { toString: 1 },
  );
  const damaged = fc.tuple(sample, fc.nat(), junk).map(([text, pick, value]) => {
    const slots = [];
    const scenario = JSON.parse(text, function (key, inner) {
      if (key !== "" && !["x", "y"].includes(key)) slots.push([this, key]);
      return inner;
    });
    const [holder, key] = slots[pick % slots.length];
    holder[key] = value;
    return JSON.stringify(scenario);
  });
  await fc.assert(fc.asyncProperty(damaged, orLocatedError(load)), { seed: 13, numRuns: 1000 });
});

test("any expression gives a value or a located error", async () => {
  const token = fc.constantFrom(
    ..."1 2.5 e i t x ( ) + - * / ^ ' ? : , . ! % < = [ ] { } \" # $ j sin max mod not add choose".split(" "),
  );
  const read = (tokens) => readScalar(tokens.join(""), { names: () => [], lookUp: () => undefined }, []);
  await fc.assert(fc.asyncProperty(fc.array(token, { maxLength: 9 }), orLocatedError(read)), {
    seed: 14,
    numRuns: 5000,
  });
});
