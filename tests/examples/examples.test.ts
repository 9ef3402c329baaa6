import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { EXAMPLES, loadExample } from "../../src/examples/index.ts";
import { readLink, writeLink } from "../../src/scenario/link.ts";

test("every file is listed once, under its own name", () => {
  const files = readdirSync(new URL("../../src/examples", import.meta.url)).filter((file) => file.endsWith(".json"));
  expect(EXAMPLES.map(({ name }) => `${name}.json`).sort()).toEqual(files.sort());
});

test.each(EXAMPLES)("$name is titled, described and laid out, and survives a link", async ({ name }) => {
  const scenario = await loadExample(name);
  expect(scenario.title).toMatch(/\w/);
  expect(scenario.description).toMatch(/\. /);
  expect(Object.values(scenario.components ?? {}).filter((spec) => !spec.position)).toEqual([]);
  expect(readLink(writeLink(scenario))).toEqual({ scenario });
});

test("an unknown example names the nearest", async () => {
  await expect(loadExample("ker-latch")).rejects.toThrow(/Did you mean "kerr-latch"/);
});
