import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";
import { succeeds } from "./commands.js";

const BROWSER_NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

export function findOnPath(name) {
  const candidates = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));
  return candidates.find((file) => existsSync(file));
}

export function findBrowser() {
  const candidates = [...BROWSER_NAMES.map(findOnPath), chromium.executablePath()];
  return process.env.SLH_BROWSER || candidates.find((file) => file && existsSync(file));
}

function installFromSystem() {
  if (process.getuid?.() !== 0 || !findOnPath("apt-get")) return undefined;
  succeeds("apt-get update -qq; apt-get install -y -qq chromium", { DEBIAN_FRONTEND: "noninteractive" });
  return findBrowser();
}

function installFromPlaywright() {
  succeeds("npx playwright install chromium");
  return findBrowser();
}

/** The path of a Chromium for the browser tests, installed if need be; nothing if none can be had. */
export function provideBrowser() {
  return findBrowser() ?? installFromSystem() ?? installFromPlaywright();
}
