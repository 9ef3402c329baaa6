import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { bundleForNode } from "./bundle.js";

const folder = "dist/bench";
rmSync(folder, { recursive: true, force: true });
await bundleForNode({ main: "tests/bench/main.ts", slh: "src/cli/main.ts" }, folder);
const { status } = spawnSync(process.execPath, [`${folder}/main.js`, ...process.argv.slice(2)], { stdio: "inherit" });
process.exitCode = status ?? 1;
