import { asScalar } from "../../algebra/operator.ts";
import { portNamed } from "../../circuit/circuit.ts";
import { ScenarioError } from "../../input/error.ts";
import { quote } from "../../input/wording.ts";
import type { Job } from "../definition.ts";
import { perJob } from "../ensemble/system.ts";
import { withoutLasers } from "../fock/generator.ts";
import { buildQuantumModel } from "../fock/model.ts";
import type { FockSpace } from "../fock/space.ts";
import type { TrajectoriesOptions } from "./definition.ts";
import type { Monitored } from "./detector.ts";

export type TrajectoriesJob = Job<TrajectoriesOptions>;

export const modelOf = perJob(({ circuit, place }: TrajectoriesJob) => buildQuantumModel(circuit, place));

/** The position of the recorded port among the model's channels, or −1 if there is none. */
export function recordedChannel(job: TrajectoriesJob): number {
  const { circuit, options, place } = job;
  if (options.port === undefined) return -1;
  const channel = circuit.channels[portNamed(circuit, options.port).channel];
  const position = modelOf(job).channels.findIndex(({ output }) => output === channel);
  if (position >= 0) return position;
  const reason = `${quote(options.port)} is wired, and a detector there would take its light. Name an unwired output.`;
  throw new ScenarioError([...place, "port"], reason);
}

/** Which channels keep their laser light. Without it a channel clicks at other times, but no mean changes. */
export type Lasers = "everywhere" | "at the port" | "nowhere";

export function monitoredSystem(job: TrajectoriesJob, space: FockSpace, lasers: Lasers): Monitored {
  const model = modelOf(job);
  const recorded = lasers === "nowhere" ? -1 : recordedChannel(job);
  const all = model.channels.map(({ L }) => L);
  const others = all.filter((_, j) => j !== recorded);
  const { H, L } =
    lasers === "everywhere"
      ? { H: model.H, L: others.filter((channel) => !asScalar(channel)) }
      : withoutLasers(model.H, others);
  return recorded < 0 ? { space, H, channels: L, port: -1 } : { space, H, channels: [all[recorded], ...L], port: 0 };
}
