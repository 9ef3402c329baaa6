/** Installs the dependencies if any is missing or at the wrong version. It uses none of them itself. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root, succeeds } from "./commands.js";

const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), "utf8"));

function installedVersion(folder) {
  try {
    return readJson(folder, "package.json").version;
  } catch {
    return undefined;
  }
}

// Optional packages are binaries for each platform, most of which are rightly absent.
const isComplete = Object.entries(readJson("package-lock.json").packages).every(
  ([folder, { version, optional }]) => folder === "" || optional || installedVersion(folder) === version,
);

if (!isComplete) {
  console.log("Installing dependencies…");
  if (!succeeds("npm ci --include=dev --no-audit --no-fund")) process.exit(1);
}
