import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LIMITS } from "../../src/input/limits.ts";

test("docs/limits.md states every limit, with its value", () => {
  const page = readFileSync(new URL("../../docs/limits.md", import.meta.url), "utf8");
  const rows = [...page.matchAll(/\| ([\d,]+) +\| `(\w+)` +\|$/gm)];
  const stated = rows.map(([, value, name]) => [name, Number(value.replaceAll(",", ""))]);
  expect(stated.sort()).toEqual(Object.entries(LIMITS).sort());
});
