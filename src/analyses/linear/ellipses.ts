import type { Circuit } from "../../circuit/circuit.ts";
import { ScenarioError } from "../../input/error.ts";
import type { Job } from "../definition.ts";
import { findFixedPoints } from "../steady/fixed-points.ts";
import { compileMeanField, coordinateCount } from "../steady/mean-field.ts";
import { sortStates } from "../steady/order.ts";
import { dependsOnTime } from "../time-dependence.ts";
import { compileGaussian, type Gaussian, principalAxes } from "./gaussian.ts";

export interface Contour {
  x: number[];
  y: number[];
}

/** An overlay must not hold up the plot that it decorates. */
const MOST_COORDINATES = 24;
const MOST_COUPLED_MODES = 4;
const MOST_ELLIPSES = 32;
const SEGMENTS = 72;

const isSuitable = (circuit: Circuit): boolean =>
  coordinateCount(circuit) <= MOST_COORDINATES &&
  !dependsOnTime(circuit) &&
  [...circuit.modes.values()].every(({ kind }) => kind !== "qubit");

/** The 2σ contour of the coordinates k and k + 1. */
function contour({ coordinates: { length: n }, mean, covariance }: Gaussian, k: number): Contour {
  const at = k * (n + 1);
  const { major, minor, angle } = principalAxes(covariance[at], covariance[at + 1], covariance[at + n + 1]);
  const points = Array.from({ length: SEGMENTS + 1 }, (_, j) => {
    const turn = (2 * Math.PI * j) / SEGMENTS;
    return [2 * Math.sqrt(major) * Math.cos(turn), 2 * Math.sqrt(minor) * Math.sin(turn)];
  });
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  return { x: points.map(([u, v]) => mean[k] + c * u - s * v), y: points.map(([u, v]) => mean[k + 1] + s * u + c * v) };
}

/** The 2σ contour of each stable state in a mode's (Re α, Im α) plane; none where the linear theory has none to offer. */
export async function stableEllipses({ circuit, place, pause }: Job<unknown>, mode: string): Promise<Contour[]> {
  if (!isSuitable(circuit) || circuit.modes.get(mode)?.kind !== "boson") return [];
  try {
    const system = compileMeanField(circuit, place);
    if (system.blocks.some((block) => block.nonlinearModes > MOST_COUPLED_MODES)) return [];
    const { states } = await findFixedPoints(system, { place, pause, stableOnly: true });
    if (states.length > MOST_ELLIPSES) return [];
    const gaussianAt = compileGaussian(system);
    const k = system.equations.coordinates.findIndex(({ name }) => name === mode);
    return sortStates(system, states, []).map(({ point }) => contour(gaussianAt(point), k));
  } catch (error) {
    if (error instanceof ScenarioError) return [];
    throw error;
  }
}
