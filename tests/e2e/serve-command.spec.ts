import { spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { bundleCommand } from "../../scripts/bundle.js";
import { component, expect, test } from "./studio.ts";

test("slh serve opens a scenario too large for any address, and copes with a busy port", async ({ page }) => {
  const folder = mkdtempSync(join(tmpdir(), "slh-serve-"));
  symlinkSync(resolve(process.env.SLH_APP_DIR ?? "dist/app"), join(folder, "app"));
  const command = await bundleCommand(join(folder, "cli"));
  const files = { "noise.txt": randomBytes(2_000_000).toString("base64") };
  const scenario = {
    format: 1,
    components: { pump: { type: "laser", params: { amplitude: 1 } } },
    analyses: {},
    files,
  };
  writeFileSync(join(folder, "large.json"), JSON.stringify(scenario));

  const servers = [];
  async function serve(...args) {
    const server = spawn(process.execPath, [command, "serve", ...args], { cwd: folder });
    servers.push(server);
    const [output] = await once(server.stdout, "data");
    return new URL(/http:\S+/.exec(output)[0]);
  }

  try {
    const [first, second] = [await serve(), await serve("large.json")];
    expect(second.hostname).toBe("127.0.0.1");
    expect(second.port).not.toBe(first.port);
    const refused = spawnSync(process.execPath, [command, "serve", "--port", first.port], { timeout: 20_000 });
    expect([refused.status, String(refused.stderr)]).toEqual([2, expect.stringMatching(/is in use/)]);

    await page.goto(second.href);
    await expect(component(page, "pump")).toBeVisible();
    await page.close();
  } finally {
    for (const server of servers) server.kill();
    rmSync(folder, { recursive: true });
  }
});
