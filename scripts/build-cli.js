import { rmSync } from "node:fs";
import { bundleCommand } from "./bundle.js";

// A folder of the user's choosing may hold other things, so only the default one is emptied.
const chosenFolder = process.env.SLH_CLI_DIR;
if (!chosenFolder) rmSync("dist/cli", { recursive: true, force: true });
console.log(`Built ${await bundleCommand(chosenFolder || "dist/cli")}`);
