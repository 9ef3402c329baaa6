import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { bundleLibrary } from "./bundle.js";

rmSync("dist/library", { recursive: true, force: true });
console.log(`Built ${await bundleLibrary("dist/library")}`);
execFileSync("npx", ["tsc", "--project", "tsconfig.library.json"], { stdio: "inherit" });
