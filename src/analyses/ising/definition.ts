import type { Values } from "../../fields/field.ts";
import { choice, integer, number, optional, real } from "../../fields/values.ts";
import { LIMITS } from "../../input/limits.ts";
import { defineAnalysis } from "../definition.ts";
import { seed } from "../options.ts";
import { graph } from "./graph.ts";

const MOST_FRAMES = 1000;
const PULSE_TRIPS_PER_SECOND = 1e8;
/** A round trip visits each edge about ten times, and a visit costs a tenth of a pulse. */
const PULSES_PER_EDGE = 1;

const options = {
  graph,
  machine: choice(["opo", "cac"], {
    summary: "The plain network of OPOs, or chaotic amplitude control, which finds better cuts of edge lists.",
    default: "opo",
  }),
  model: choice(["ising", "xy"], { summary: "Real amplitudes, or complex ones.", default: "ising" }),
  pump: optional(
    real({
      summary: "The pump amplitude over the network's threshold; t counts round trips. The opo machine needs it.",
      min: 0,
      initial: 1.2,
    }),
  ),
  roundTrips: optional(
    integer({ summary: "The length of a run. The opo machine needs it.", min: 1, max: LIMITS.steps, initial: 500 }),
  ),
  runs: optional(
    integer({
      summary: "How many independent runs. The opo machine makes one unless told.",
      min: 1,
      max: LIMITS.trajectories,
      initial: 10,
    }),
  ),
  coupling: number({
    summary: "A delay line's power reflectivity; for an edge list, the share that is mixed, up to 0.5.",
    min: 0,
    max: 1,
    default: 0.5,
  }),
  frustration: number({
    summary: "The power reflectivity of a second delay line, of phase π. Rings and squares only.",
    min: 0,
    max: 1,
    default: 0,
  }),
  target: optional(number({ summary: "For an edge list, the cut that counts as success.", initial: 1 })),
  frames: integer({
    summary: "How many moments to record, for moving pictures and histories.",
    min: 0,
    max: MOST_FRAMES,
    default: 0,
    initial: 100,
  }),
  spacing: choice(["linear", "log"], {
    summary: "How the frames are spread over the round trips.",
    default: "linear",
    advanced: true,
  }),
  gainDb: number({
    summary: "The power lost in a round trip, which is the gain at threshold.",
    unit: "dB",
    min: 0.01,
    max: 60,
    default: 7,
    advanced: true,
  }),
  saturation: number({
    summary: "The pump photons in a pulse at a lone OPO's threshold.",
    min: 1,
    max: 1e20,
    default: 4e6,
    advanced: true,
  }),
  seed,
};

export type IsingOptions = Values<typeof options>;

const PENTAGON = [1, 2, 3, 4, 5];
const PETERSEN = PENTAGON.flatMap((i) => [
  [i, (i % 5) + 1, 1],
  [i, i + 5, 1],
  [i + 5, ((i + 1) % 5) + 6, 1],
]);

export const ising = defineAnalysis({
  type: "ising",
  title: "Ising machine",
  summary: "A network of OPO pulses that seeks the ground state of an Ising or XY model. It needs no components.",
  options,
  starters: [
    {
      title: "Ising chain",
      summary: "A ring of OPO pulses breaks into domains.",
      stem: "chain",
      options: () => ({ graph: { ring: 1000 }, pump: 1.2, roundTrips: 300, runs: 8, frames: 100 }),
    },
    {
      title: "XY lattice",
      summary: "Vortices form in a square of pulses, and annihilate.",
      stem: "lattice",
      options: () => ({ graph: { square: [64, 64] }, model: "xy", pump: 1.3, roundTrips: 300, frames: 60 }),
    },
    {
      title: "MAX-CUT",
      summary: "The Ising machine cuts a graph.",
      stem: "cut",
      options: () => ({ graph: { edges: PETERSEN }, pump: "1 + 0.5*t/300", roundTrips: 300, runs: 20, frames: 100 }),
    },
  ],
  workload({ options: { graph: network, roundTrips = 1000, runs = 1 } }) {
    // The defaults of cac are bounded, so only the trips and runs that are asked for can make it heavy.
    const pulses = network.size + (network.kind === "edges" ? PULSES_PER_EDGE * network.weights.length : 0);
    return (pulses * roundTrips * runs) / PULSE_TRIPS_PER_SECOND;
  },
  load: async () => (await import("./solver.ts")).solver,
});
