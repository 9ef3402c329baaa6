import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { bundleLibrary } from "../../scripts/bundle.js";

const folder = mkdtempSync(join(tmpdir(), "slh-library-"));
const installed = join(folder, "node_modules", "slh-studio");
const examples = [...readFileSync("docs/library.md", "utf8").matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);

beforeAll(() => bundleLibrary(installed));
afterAll(() => rmSync(folder, { recursive: true }));

test.each(examples.map((code, k) => [k + 1, code]))("example %i of the manual prints what it says", (k, code) => {
  const script = join(folder, `example-${k}.mjs`);
  writeFileSync(script, code);
  const promised = [...code.matchAll(/^\/\/ → (.*)$/gm)].map(([, line]) => line);
  expect(promised).not.toEqual([]);
  const printed = execFileSync(process.execPath, ["--no-deprecation", script], { encoding: "utf8" });
  expect(printed.trimEnd().split("\n")).toEqual(promised);
});

test("the bundle holds nothing for the screen, and imports only its own files", () => {
  for (const file of readdirSync(installed).filter((name) => name.endsWith(".js"))) {
    const code = readFileSync(join(installed, file), "utf8");
    expect(code, file).not.toMatch(/node_modules\/(react|plotly|katex|@xyflow)/);
    expect(code, file).not.toMatch(/^import .*from "[^.]/m);
  }
});
