import { type Command, Option } from "commander";
import { ScenarioError } from "../../input/error.ts";
import { collectSetting, collectText, parseThreads } from "../flags.ts";
import { explainDiskError } from "./disk.ts";
import { collectSpan, parseShard, parseShardCount, type Shard } from "./flags.ts";
import type { SweepRequest } from "./plan.ts";
import { checkSlurmFlags, grantedCpus, type SlurmFlags } from "./slurm-flags.ts";

interface SweepFlags extends SweepRequest, SlurmFlags {
  shard?: Shard;
  threads?: number;
}

interface MergeFlags {
  json?: boolean;
  csv?: boolean;
}

const EXAMPLES = `
Examples:
  slh sweep latch.json --vary Delta=-0.56:-0.48:9 --only switching --out lifetimes
  slh sweep latch.json --vary Delta=-0.56:-0.48:9 --vary drive=9:13:5:log --out map --shard 1/4
  slh sweep --resume lifetimes
  slh sweep --resume map --slurm 20 --threads 8 --sbatch=--time=4:00:00
  slh merge lifetimes --csv > lifetimes.csv`;

export function addSweepCommands(program: Command): void {
  const resume = new Option("--resume <folder>", "go on with the sweep in a folder, which needs no file or grid");
  const slurm = new Option("--slurm <n>", "submit what is missing of n shards as a Slurm job array, and a merge");
  program
    .command("sweep")
    .description("run a scenario over a grid of parameters, into a folder that can be resumed and shared out")
    .argument("[file]", "a scenario file, or - for standard input")
    .option("--vary <name=from:to:points>", "an axis of the grid; add :log for equal ratios (repeatable)", collectSpan)
    .option("--out <folder>", "where the work is kept")
    .addOption(resume.conflicts(["vary", "out", "set", "only"]))
    .option("--shard <k/n>", "run only share k of n, from 1", parseShard)
    .option("--set <name=value>", "give a parameter another number or expression (repeatable)", collectSetting)
    .option("--only <id>", "run only this analysis (repeatable, or a list with commas)", collectText)
    .option("--threads <n>", "threads to compute on (default: one a core)", parseThreads)
    .addOption(slurm.argParser(parseShardCount).conflicts("shard"))
    .option("--sbatch <option>", "pass an option to sbatch, as in --sbatch=--time=4:00:00 (repeatable)", collectText)
    .option("--print-script", "print the Slurm batch script and submit nothing")
    .addHelpText("after", EXAMPLES)
    .action(sweep);
  program
    .command("merge")
    .description("print the results of a sweep, or name what is missing")
    .argument("<folder>", "a folder that slh sweep made")
    .addOption(new Option("--json", "print the full results, which the app opens").conflicts("csv"))
    .option("--csv", "print a table with a row for each point")
    .addHelpText("after", "\nExample:\n  slh merge lifetimes --json > lifetimes.json")
    .action(merge);
}

async function sweep(file: string | undefined, flags: SweepFlags): Promise<void> {
  try {
    checkSlurmFlags(flags);
    const { folderFor } = await import("./plan.ts");
    const folder = await folderFor(file, flags);
    if (flags.slurm) {
      const { sweepOnSlurm } = await import("./slurm.ts");
      return sweepOnSlurm(folder, flags.slurm, flags);
    }
    const { runSweep } = await import("./run.ts");
    await runSweep(folder, { threads: grantedCpus(), ...flags });
  } catch (error) {
    throw explainDiskError(error, flags.resume ?? flags.out ?? "");
  }
}

async function merge(path: string, { json, csv }: MergeFlags): Promise<void> {
  if (!json && !csv) throw new ScenarioError([], "Choose the form of the results: add --json or --csv.");
  try {
    const { printMerged } = await import("./merge.ts");
    await printMerged(path, json ? "json" : "csv");
  } catch (error) {
    throw explainDiskError(error, path);
  }
}
