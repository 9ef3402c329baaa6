import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { setUpCommand } from "./command.ts";

const slh = setUpCommand();
const folder = mkdtempSync(join(tmpdir(), "slh-results-"));
const files = { "a.json": readFileSync("src/examples/vacuum-rabi.json", "utf8") };
afterAll(() => rmSync(folder, { recursive: true }));

test("--csv and --report write files whose scenario gives the same results again", async () => {
  const report = join(folder, "new", "report.html");
  const first = await slh(["run", "a.json", "--json", "--csv", folder, "--report", report], { files });
  const again = await slh(["run", join(folder, "scenario-as-run.json"), "--json"]);
  expect(again.stdout).toBe(first.stdout);
  for (const id of Object.keys(JSON.parse(first.stdout).results))
    expect(existsSync(join(folder, `${id}.result.csv`))).toBe(true);
  expect(readFileSync(report, "utf8").includes('class="plot"')).toBe(true);
});

test.each(["--csv", "--report"])("%s refuses the scenario's own path before anything runs", async (flag) => {
  const { status, stdout, stderr } = await slh(["run", "a.json", flag, "a.json"], { files });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain('Cannot write "a.json"');
});
