// Tests `slh sweep --slurm` against a real Slurm: scripts/private-slurm.sh node scripts/test-slurm.js
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { bundleCommand } from "./bundle.js";

const PATIENCE_MS = 60_000;
const home = process.env.PRIVATE_SLURM;
assert(home, "Run this through scripts/private-slurm.sh: it submits and cancels jobs.");

const command = await bundleCommand(join(home, "the command"));
const scenario = join(home, "cavity.json");
writeFileSync(
  scenario,
  JSON.stringify({
    format: 1,
    params: { Delta: 0 },
    components: {
      src: { type: "laser", params: { amplitude: 2 } },
      cav: { type: "kerr", params: { kappa: [1], detuning: "Delta", chi: 0.01 } },
    },
    wires: [["src.out1", "cav.in1"]],
    analyses: {
      ring: { type: "wigner", observe: { n: "cav.a' * cav.a" }, times: { from: 0, to: 1, points: 3 }, trajectories: 4 },
    },
  }),
);

// Array tasks note their arguments and then wait while the gate is shut, so no check depends on timing.
const gate = join(home, "gate");
const starts = join(home, "starts");
writeFileSync(
  `${gate}.cjs`,
  `const fs = require("fs");
  if (process.env.SLURM_ARRAY_TASK_ID && require("worker_threads").isMainThread) {
    fs.appendFileSync(${JSON.stringify(starts)}, process.argv.slice(-4).join(" ") + "\\n");
    while (fs.existsSync(${JSON.stringify(gate)})) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
  }`,
);
process.env.NODE_OPTIONS = `--require "${gate}.cjs"`;

const options = { cwd: home, encoding: "utf8", timeout: PATIENCE_MS, stdio: "pipe" };
const run = (program, args, input) => execFileSync(program, args, { ...options, input });
const sweepArguments = (folder) => [command, "sweep", scenario, "--vary", "Delta=-1:1:6", "--out", folder];
const sweep = (folder, ...flags) => run(process.execPath, [...sweepArguments(folder), ...flags]);
const read = (...path) => readFileSync(join(home, ...path), "utf8");
const started = () => read("starts").split("\n").filter(Boolean).sort();
const queue = (format) => run("squeue", ["--array", "--noheader", `--format=${format}`]);
const arrayJob = (answer) => /as job (\d+)/.exec(answer)[1];

function refusal(folder, flags, env = process.env) {
  const { status, stderr } = spawnSync(process.execPath, [...sweepArguments(folder), ...flags], { ...options, env });
  assert.equal(status, 2, stderr);
  return stderr;
}

async function until(condition) {
  const deadline = Date.now() + PATIENCE_MS;
  while (!condition()) {
    assert(Date.now() < deadline, `Waited in vain for ${condition}. The queue:\n${queue("%i %j %T %r")}`);
    await sleep(200);
  }
}

function shutGate() {
  writeFileSync(starts, "");
  writeFileSync(gate, "");
}

async function finishJobs() {
  rmSync(gate, { force: true });
  await until(() => queue("%i") === "");
}

sweep("local");
const expected = run(process.execPath, [command, "merge", "local", "--json"]);

async function cancelledTaskIsNamedAndSubmittedAgain() {
  const folder = "Ada's 100%j $sweep #1";
  shutGate();
  const job = arrayJob(sweep(folder, "--slurm", "3", "--sbatch=--cpus-per-task=2", '--sbatch=--comment="a b"'));
  await until(() => started().length === 2);
  assert.equal(queue("%k"), "a b\n".repeat(4), "three tasks and the merge have the option");
  assert.match(sweep(folder, "--slurm", "3"), /running: shards 1-3 of 3\.\nNothing to submit/);
  assert.match(refusal(folder, ["--slurm", "2"]), /in 3 shards/);
  run("scancel", [`${job}_2`]);
  await until(() => !queue("%i").includes(`${job}_2`));
  await finishJobs();
  assert(!existsSync(join(home, folder, "merged.json")));
  assert.match(read(folder, "slurm/merge.log"), /missing/i);
  assert.match(read(folder, "slurm/shard-2.log"), /CANCELLED/);
  assert(started().every((line) => line.endsWith("--threads 2")));

  shutGate();
  assert.match(sweep(folder, "--slurm", "3"), /^Submitted shard 2 of 3/);
  await finishJobs();
  assert.deepEqual(started(), ["--shard 2/3 --threads 1"]);
  assert.equal(read(folder, "merged.json"), expected);
  assert.match(sweep(folder, "--slurm", "3"), /^Nothing to submit/);
  assert.equal(queue("%i"), "");
}

async function mergeWaitsForOldAndNewTasks() {
  const folder = 'two\nlines, "quoted" \\ %a';
  shutGate();
  const job = arrayJob(sweep(folder, "--slurm", "2"));
  await until(() => started().length === 2);
  run("scancel", [`${job}_1`]);
  const answer = sweep(folder, "--slurm", "2");
  assert.match(answer, /running: shard 2 of 2\.\nSubmitted shard 1 of 2/);
  assert.deepEqual(queue("%E").match(/(?<=afterany:)\d+/g), [job, arrayJob(answer)]);
  await finishJobs();
  assert.equal(read(folder, "merged.json"), expected);
}

async function printedScriptRuns() {
  const script = sweep("printed", "--slurm", "2", "--print-script");
  assert.equal(queue("%i"), "");
  const job = run("sbatch", ["--parsable"], script).trim();
  run("sbatch", [`--dependency=afterany:${job}`, "printed/slurm/merge.sh"]);
  await finishJobs();
  assert.equal(read("printed", "merged.json"), expected);
}

function failuresAreExplained() {
  assert.match(refusal("refused", ["--slurm", "2", "--sbatch=-p nowhere"]), /sbatch failed.*invalid partition/i);
  assert.match(refusal("refused", ["--slurm", "2"], { PATH: home }), /not found.*--print-script/);
  assert.equal(queue("%i"), "");
}

for (const check of [
  cancelledTaskIsNamedAndSubmittedAgain,
  mergeWaitsForOldAndNewTasks,
  printedScriptRuns,
  failuresAreExplained,
]) {
  await check();
  console.log(`ok ${check.name}`);
}
