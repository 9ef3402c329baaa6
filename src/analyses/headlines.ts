import type { AnalysisSpec } from "../scenario/types.ts";
import type { Outline } from "./definition.ts";

function isingHeadlines(graph: unknown, model: unknown): string[] {
  const lattice = ["ring", "square"].find((key) => Object.hasOwn(Object(graph), key));
  if (model === "xy") return [lattice === "ring" ? "windingRms" : lattice ? "vortices" : "bestEnergy", "intensity"];
  return lattice ? ["defectDensity", "success", "intensity"] : ["bestCut", "meanCut", "bestEnergy"];
}

/** Paths to the numbers that a result is most likely wanted for, for forms and starters to offer. */
export function headlinePaths({ type, observe, output, input, omega, graph, model, chi2 }: AnalysisSpec): string[] {
  const observed = (path: (name: string) => string): string[] =>
    Object.keys(typeof observe === "object" ? (observe ?? {}) : {}).map(path);
  const byType: Record<string, string[]> = {
    steady: [...observed((name) => `states.0.observe.${name}.re`), "states.length"],
    linear: [
      ...observed((name) => `observe.${name}.re`),
      ...(output && omega ? ["noiseMin.0", "noiseMax.0", ...(input ? ["gainMax.0"] : [])] : []),
    ],
    "limit-cycle": ["frequency", "diffusion", ...observed((name) => `observe.${name}.upper`)],
    switching: ["lifetime", "occupancy"],
    ising: isingHeadlines(graph, model),
    "pulsed-opo": [model === "eigenmodes" ? "threshold" : "photons", "width", "centroid"],
    material: ["index", "groupIndex", "n2", "tpa"],
    waveguide: ["neff", "groupIndex", "gvd", "loss.total", "confinement.core", "area", "gamma"],
    "cavity-design": [
      ...(chi2 ? ["opo.threshold"] : ["switching.power", "switching.energy"]),
      "chi",
      "beta",
      "delta.re",
    ],
    lqg: ["cost", "floor", "effort"],
    optimize: ["cost"],
    synthesize: ["cost"],
  };
  return Object.hasOwn(byType, type)
    ? byType[type]
    : type === "compare"
      ? []
      : observed((name) => `observe.${name}.mean.-1.re`);
}

/** A short name for the number at a path: its observable, or else its first key. */
export const quantityAt = (path: string): string => /observe\.(\w+)/.exec(path)?.[1] ?? path.split(".")[0];

/** The latest analysis that has a number to offer, and that number's path. */
export function latestHeadline({ analyses = [] }: Outline): { of: string; path: string } | undefined {
  return analyses
    .flatMap(([of, spec]) =>
      headlinePaths(spec)
        .slice(0, 1)
        .map((path) => ({ of, path })),
    )
    .at(-1);
}
