/**
 * Opens the examples in the system's Firefox, and fails on an error card, a logged error or a missing figure.
 * Usage: npm run test:firefox [NAME…]. SLH_FIREFOX names the browser, SLH_APP_DIR an app that is already built,
 * and SLH_SHOTS_DIR a folder for screenshots.
 */
import { join } from "node:path";
// Playwright needs commands that Firefox ESR does not have.
import { launch } from "puppeteer-core";
import { findOnPath } from "./browser.js";
import { chosenExamples, serveApp } from "./example-site.js";

const PATIENCE_MS = 60_000;
const FAILED = '[data-analysis][data-state="error"]';

/** Puppeteer's profile already turns off updates and telemetry. Without name lookups, the rest stays at home too. */
const NO_OUTSIDE_REQUESTS = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "dom.push.connection.enabled": false,
  "browser.region.network.url": "",
};

/** Runs in the page: whether a card has failed, or one has a figure and all the plots so far are drawn. */
function hasOutcome(failed) {
  const isDrawn = [...document.querySelectorAll(".plot")].every((plot) => plot.querySelector("svg"));
  return Boolean(document.querySelector(failed) || (document.querySelector("[data-figure]") && isDrawn));
}

async function faultsOf(browser, address, name) {
  const faults = [];
  const page = await browser.newPage();
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  try {
    await page.goto(`${address}#example=${name}`);
    await page.waitForFunction(hasOutcome, { timeout: PATIENCE_MS, polling: 200 }, FAILED);
  } catch (error) {
    faults.push(`No figure: ${error.message}`);
  }
  faults.push(...(await page.$$eval(FAILED, (cards) => cards.map((card) => card.innerText))));
  if (process.env.SLH_SHOTS_DIR) await page.screenshot({ path: join(process.env.SLH_SHOTS_DIR, `${name}.png`) });
  await page.close();
  return faults;
}

const names = chosenExamples(process.argv.slice(2));
const executablePath = process.env.SLH_FIREFOX || findOnPath("firefox-esr") || findOnPath("firefox");
if (!executablePath) {
  console.error("Firefox was not found. Install it, or give its path in SLH_FIREFOX.");
  process.exit(1);
}

const site = await serveApp(process.env.SLH_APP_DIR);
let browser;
try {
  browser = await launch({
    browser: "firefox",
    executablePath,
    extraPrefsFirefox: NO_OUTSIDE_REQUESTS,
    defaultViewport: { width: 1440, height: 900 },
  });
  let passed = 0;
  for (const name of names) {
    const faults = await faultsOf(browser, site.address, name);
    console.log([`${faults.length > 0 ? "FAIL" : "ok  "} ${name}`, ...faults].join("\n     "));
    if (faults.length === 0) passed++;
  }
  console.log(`${passed} of ${names.length} examples run in ${await browser.version()}.`);
  process.exitCode = passed === names.length ? 0 : 1;
} finally {
  await browser?.close();
  await site.close();
}
