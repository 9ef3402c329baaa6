import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { setUpCommand } from "./command.ts";
import { differences } from "./expectation.ts";

const CASES = join(import.meta.dirname, "../cases");
const names = readdirSync(CASES, { recursive: true }).filter((name) => name.endsWith(".json"));

describe("reference cases", () => {
  const slh = setUpCommand();

  test.each(names.toSorted())("%s", async (name) => {
    const { scenario, files, error, expect: expectations } = JSON.parse(readFileSync(join(CASES, name), "utf8"));
    const { status, stdout, stderr } = await slh(["run", "scenario.json", "--json"], {
      files: { ...files, "scenario.json": JSON.stringify(scenario) },
    });
    expect(status, stderr).toBe(error ? 2 : 0);
    if (error) expect(stderr).toMatch(new RegExp(error, "i"));
    else expect(expectations.flatMap((entry) => differences(JSON.parse(stdout).results, entry))).toEqual([]);
  });
});

describe("the comparison of cases", () => {
  const results = { list: [1, 2], H: { "b' a": { re: 1, im: 2 } }, nothing: null };

  test.each([
    [{ path: "list.-1", value: 2 }, 0],
    [{ path: "list.-1", value: 2.001 }, 1],
    [{ path: "list", value: [1.05, 2.15], rel: 0.06 }, 1],
    [{ path: "list", value: [1] }, 1],
    [{ path: "list.0", min: 1.5 }, 1],
    [{ path: "nothing", max: 1 }, 1],
    [{ path: "absent", value: 0 }, 1],
    [{ path: ["H"], value: { "a b'": { re: 1, im: 2 }, c: 0 } }, 0],
    [{ path: "H", value: {} }, 1],
  ])("%j finds %i differences", (entry, count) => expect(differences(results, entry)).toHaveLength(count));
});
