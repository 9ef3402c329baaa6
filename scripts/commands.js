import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

export const root = resolve(import.meta.dirname, "..");

/** Runs a shell command in the project's folder, showing its output, and tells whether it succeeded. */
export function succeeds(command, env = {}) {
  return spawnSync(command, { cwd: root, env: { ...process.env, ...env }, shell: true, stdio: "inherit" }).status === 0;
}
