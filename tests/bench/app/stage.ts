/** The built app in a browser. It runs from the repository's root, as `npm run bench` does. */
import { execFileSync, spawn } from "node:child_process";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";

export const APP_FOLDER = process.env.SLH_APP_DIR ?? "dist/app";
const PORT = process.env.SLH_E2E_PORT ?? "4179";
const ADDRESS = `http://127.0.0.1:${PORT}/studio/`;

async function launch() {
  // Playwright cannot be bundled, so it is loaded from the repository.
  const { chromium } = createRequire(resolve("package.json"))("@playwright/test");
  const { findBrowser } = await import(/* @vite-ignore */ pathToFileURL("scripts/browser.js").href);
  return chromium.launch({ executablePath: findBrowser(), args: ["--disable-gpu", "--disable-software-rasterizer"] });
}

/** Gives each measurement a page that has never seen the app, and a function that opens a scenario or an example in it. */
export async function measureInBrowser(measurements) {
  if (!process.env.SLH_APP_DIR) execFileSync("npm", ["run", "-s", "build:app", "--", "--logLevel", "error"]);
  const browser = await launch();
  const server = spawn(process.execPath, ["tests/e2e/serve.js", APP_FOLDER, PORT], { stdio: "inherit" });
  try {
    while (server.exitCode === null && !(await fetch(ADDRESS).catch(() => false))) await sleep(100);
    for (const measure of measurements) {
      const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
      const open = (what) =>
        page.goto(
          ADDRESS +
            (typeof what === "string"
              ? `#example=${what}`
              : `#json=${encodeURIComponent(JSON.stringify({ format: 1, analyses: {}, ...what }))}`),
        );
      await measure(page, open);
      await page.close();
    }
  } finally {
    server.kill();
    await browser.close();
  }
}

export const settled = (page) =>
  page.locator('[data-run-status="done"]').waitFor({ state: "attached", timeout: 120_000 });
