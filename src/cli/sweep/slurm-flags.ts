import { ScenarioError } from "../../input/error.ts";

export interface SlurmFlags {
  slurm?: number;
  sbatch?: string[];
  printScript?: boolean;
  threads?: number;
}

const RESERVED_OPTION = /(?:^|\s)(--array|--job-name|--wrap|-a|-J)/;

export function checkSlurmFlags({ slurm, sbatch, printScript }: SlurmFlags): void {
  if (!slurm && (sbatch || printScript)) {
    throw new ScenarioError([sbatch ? "--sbatch" : "--print-script"], "This is for Slurm. Add --slurm N.");
  }
  sbatch?.forEach(checkSbatchOption);
}

function checkSbatchOption(option: string): void {
  if (!option.startsWith("-") || /\p{Cc}/u.test(option)) {
    throw new ScenarioError(["--sbatch"], "Give an option of sbatch on one line, such as --sbatch=--time=2:00:00.");
  }
  const reserved = RESERVED_OPTION.exec(option.replace(/"[^"]*"|'[^']*'/g, ""))?.[1];
  if (reserved) throw new ScenarioError(["--sbatch"], `slh needs ${reserved} for itself. Leave it out.`);
}

/** The CPUs that this node has granted, inside a Slurm job. Not every cluster hides the others from a process. */
export function grantedCpus(env = process.env): number | undefined {
  const cpus = Number(env.SLURM_CPUS_PER_TASK ?? env.SLURM_CPUS_ON_NODE);
  return Number.isInteger(cpus) && cpus > 0 ? cpus : undefined;
}
