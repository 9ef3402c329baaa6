import { deflateRawSync, inflateRawSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ScenarioError } from "../../src/input/error.ts";
import { LIMITS } from "../../src/input/limits.ts";
import { readLink, writeLink } from "../../src/scenario/link.ts";

const scenario = { format: 1, title: "Δ = 50% & #1 + more", components: { src: { type: "laser" } }, analyses: {} };
const linkTo = (bytes) => `#s=${deflateRawSync(bytes).toString("base64url")}`;

test("a link is the base64url of raw-deflated JSON, as zlib reads and writes it", () => {
  const link = writeLink(scenario);
  expect(link).toMatch(/^#s=[\w-]+$/);
  expect(JSON.parse(inflateRawSync(Buffer.from(link.slice(3), "base64url")).toString())).toEqual(scenario);
  expect(readLink(linkTo(JSON.stringify(scenario)))).toEqual({ scenario });
});

test("any text survives a link, however many slices it takes", () => {
  const survives = (description) => {
    expect(readLink(writeLink({ ...scenario, description }))).toEqual({ scenario: { ...scenario, description } });
  };
  fc.assert(fc.property(fc.string({ unit: "grapheme", maxLength: 6000, size: "max" }), survives), {
    seed: 1,
    numRuns: 20,
  });
});

test("scripted links, examples and empty fragments are read", () => {
  expect(readLink(`#json=${encodeURIComponent(JSON.stringify(scenario))}`)).toEqual({ scenario });
  expect(readLink("#example=kerr-latch")).toEqual({ example: "kerr-latch" });
  expect(readLink("")).toBeUndefined();
});

test("a link cut short anywhere is refused as bad input", () => {
  const link = writeLink(scenario);
  for (let length = 2; length < link.length - 2; length++) {
    expect(() => readLink(link.slice(0, length))).toThrow(ScenarioError);
  }
});

test.each(["#s=!!!", "#json=%E0%A4%A", "#json=[]", "#other=1"])("%s is refused as bad input", (fragment) => {
  expect(() => readLink(fragment)).toThrow(ScenarioError);
});

test("a small link cannot unpack past the limit", () => {
  expect(() => readLink(linkTo(Buffer.alloc(2 * LIMITS.fileBytes, " ")))).toThrow(/unpacks to more than/);
});
