import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInlineEngine } from "../../src/runtime/inline.ts";
import { checkScenario } from "../../src/scenario/parse.ts";

const engine = createInlineEngine();

/** Runs the analysis `main` on this thread, from the scenario to the result. */
export async function runInline(scenario) {
  return (await engine.run(checkScenario({ format: 1, ...scenario }), "main")).result;
}

/** The shortest of several runs, in seconds, with the last run's value. */
export async function fastest(action, repeats = 3) {
  let [seconds, value] = [Infinity, undefined];
  for (let k = 0; k < repeats; k++) {
    const start = performance.now();
    value = await action();
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
  }
  return { seconds, value };
}

const PRINT_PEAK = `data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))`;

/** Runs `slh run` on a scenario, in a process of its own and on one thread. */
export function runCommand(scenario) {
  const folder = mkdtempSync(join(tmpdir(), "slh-bench-"));
  const file = join(folder, "scenario.json");
  writeFileSync(file, JSON.stringify({ format: 1, ...scenario }));
  const args = ["--import", PRINT_PEAK, join(import.meta.dirname, "slh.js"), "run", file, "--json", "--threads", "1"];
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  const seconds = (performance.now() - start) / 1000;
  rmSync(folder, { recursive: true });
  if (status !== 0) throw new Error(stderr);
  return { seconds, megabytes: Number(stderr.trim().split("\n").at(-1)) / 1024 };
}

const ONE_THREAD = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", NUMBA_NUM_THREADS: "1" };

/** The numbers that a peer prints, or nothing, with a notice, if it cannot run here. */
function numbersFrom(name, command, args) {
  const run = spawnSync(command, args, { encoding: "utf8", env: { ...process.env, ...ONE_THREAD } });
  if (run.status === 0) return run.stdout.trim().split("\n").at(-1).split(/\s+/).map(Number);
  console.log(`  skipped ${name}: ${run.error?.message ?? run.stderr.trim().split("\n").at(-1)}`);
  return undefined;
}

/** Runs a script in `peers/`, with the Python named by SLH_PYTHON or else Debian's. */
export function pythonPeer(script, ...args) {
  return numbersFrom(script, process.env.SLH_PYTHON ?? "/usr/bin/python3", [
    `tests/bench/peers/${script}`,
    ...args.map(String),
  ]);
}

/** Compiles and runs a program in `peers/`. */
export function cPeer(source, flags, ...args) {
  const folder = mkdtempSync(join(tmpdir(), "slh-bench-"));
  const program = join(folder, "peer");
  try {
    const built = numbersFrom(source, "cc", [...flags, `tests/bench/peers/${source}`, "-o", program, "-lm"]);
    return built && numbersFrom(source, program, args.map(String));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Prints a figure, and how it stands to its goal: `{ atLeast }` or `{ atMost }`. */
export function report(label, value, unit, goal) {
  const isMet = value >= (goal?.atLeast ?? -Infinity) && value <= (goal?.atMost ?? Infinity);
  const verdict = goal
    ? `goal ${goal.atLeast === undefined ? `≤ ${goal.atMost}` : `≥ ${goal.atLeast}`}: ${isMet ? "met" : "MISSED"}`
    : "";
  console.log(`  ${label.padEnd(56)} ${`${Number(value.toPrecision(3))} ${unit}`.padEnd(18)} ${verdict}`.trimEnd());
}
