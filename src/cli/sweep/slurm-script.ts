import { createHash } from "node:crypto";
import { join } from "node:path";

export interface SlurmSweep {
  /** The sweep's folder, absolute and with links resolved. */
  folder: string;
  shardCount: number;
  /** The words that start this command on a compute node. */
  command: readonly string[];
  /** Each is what follows `#SBATCH` on a line. */
  sbatchOptions: readonly string[];
  threads?: number | undefined;
}

export const SLURM_FOLDER = "slurm";
export const MERGED_FILE = "merged.json";

/** Jobs are named after their folder, which is how a later call finds them in the queue. */
export function jobPrefix(folder: string): string {
  return `slh-${createHash("sha256").update(folder).digest("hex").slice(0, 10)}-`;
}

export function shellWord(text: string): string {
  return /^[\w./:@+-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** Ascending numbers as Slurm writes them: 1-3,7. */
export function formatRanges(numbers: readonly number[]): string {
  const firsts = numbers.filter((n, k) => numbers[k - 1] !== n - 1);
  const lasts = numbers.filter((n, k) => numbers[k + 1] !== n + 1);
  return firsts.map((first, k) => (first === lasts[k] ? first : `${first}-${lasts[k]}`)).join(",");
}

/** The batch script of a job array with a task for each of `shards`. */
export function arrayScript(sweep: SlurmSweep, shards: readonly number[]): string {
  const { folder, shardCount, threads } = sweep;
  const directives = [`--job-name=${jobPrefix(folder)}${shardCount}`, `--array=${formatRanges(shards)}`];
  if (threads) directives.push(`--cpus-per-task=${threads}`);
  const share = `--shard "$SLURM_ARRAY_TASK_ID/${shardCount}" --threads "\${SLURM_CPUS_ON_NODE:-1}"`;
  return batchScript(sweep, directives, "shard-%a.log", [
    `# To merge when these tasks end: sbatch --dependency=afterany:JOB_ID ${SLURM_FOLDER}/merge.sh, in the sweep's folder.`,
    `exec ${commandLine(sweep)} sweep --resume "$folder" ${share}`,
  ]);
}

/** The batch script that merges. The result gets its name only when it is whole. */
export function mergeScript(sweep: SlurmSweep): string {
  return batchScript(sweep, [`--job-name=${jobPrefix(sweep.folder)}merge`], "merge.log", [
    `draft="$folder/${SLURM_FOLDER}/merging-$SLURM_JOB_ID"`,
    `trap 'rm -f "$draft"' EXIT`,
    `${commandLine(sweep)} merge "$folder" --json >"$draft"`,
    `mv "$draft" "$folder/${MERGED_FILE}"`,
  ]);
}

function commandLine({ command }: SlurmSweep): string {
  return command.map(shellWord).join(" ");
}

function batchScript(sweep: SlurmSweep, directives: string[], log: string, body: string[]): string {
  const logs = join(sweep.folder, SLURM_FOLDER);
  // A directive cannot hold a line break, and a backslash turns Slurm's patterns off. In such a folder
  // the shell opens the log, which then lacks only Slurm's own remarks.
  const slurmOpensLog = !/[\p{Cc}\\"]/u.test(logs);
  const output = slurmOpensLog ? `"${logs.replaceAll("%", "%%")}/${log}"` : "/dev/null";
  const redirection = `exec >"$folder/${SLURM_FOLDER}/${log.replace("%a", "$SLURM_ARRAY_TASK_ID")}" 2>&1`;
  return [
    "#!/bin/sh",
    ...[...directives, "--nodes=1", `--output=${output}`, ...sweep.sbatchOptions].map((line) => `#SBATCH ${line}`),
    "set -eu",
    `folder=${shellWord(sweep.folder)}`,
    ...(slurmOpensLog ? [] : [redirection]),
    ...body,
    "",
  ].join("\n");
}
