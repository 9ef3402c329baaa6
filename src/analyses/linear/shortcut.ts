/** The mean of a quadratic observable in a linear circuit, straight from the parameters, in microseconds. */
import { deriveEquations } from "../../circuit/equations.ts";
import type { Equations } from "../../circuit/equations-types.ts";
import { jacobian } from "../../expression/derivative.ts";
import { dependenceOf, inOrder } from "../../expression/graph.ts";
import { mul, type Real, STATE, sum } from "../../expression/real.ts";
import type { Scalar } from "../../expression/scalar.ts";
import { compileTape } from "../../expression/tape.ts";
import type { Requirement } from "../../fields/field.ts";
import { factorLu, solveLu } from "../../numerics/lu.ts";
import { smallLyapunov } from "../../numerics/small-lyapunov.ts";
import type { Job, Shortcut } from "../definition.ts";
import type { LinearOptions } from "./definition.ts";

const MOST_COORDINATES = 16;
const VACUUM_VARIANCE = 0.25;

/**
 * The coordinates that the observable or the varied parameters touch, and those that drive them. The others can neither
 * change the answer nor lose their stability.
 */
function relevantPart(equations: Equations, observable: Real, inputs: readonly Real[]): Equations {
  const { coordinates, drift, noise } = equations;
  const leaves = drift.map((rate) => new Set(inOrder([rate])));
  const observed = new Set(inOrder([observable]));
  const kept = new Set(
    coordinates.flatMap(({ symbol }, k) =>
      observed.has(symbol) || inputs.some((input) => leaves[k].has(input)) ? k : [],
    ),
  );
  for (const k of kept) coordinates.forEach(({ symbol }, j) => leaves[k].has(symbol) && kept.add(j));
  const cut = <T>(list: T[]): T[] => list.filter((_, k) => kept.has(k));
  return { ...equations, coordinates: cut(coordinates), drift: cut(drift), noise: cut(noise) };
}

/** The equations dx = (Ax + c) dt + B dw and the normally ordered observable f + g·x + ½ xᵀHx, if they are of that form. */
function coefficientsOf({ coordinates, drift, noise, increments }: Equations, observable: Real) {
  const x = coordinates.map(({ symbol }) => symbol);
  const A = jacobian(drift, x).flat();
  const B = jacobian(
    noise,
    increments.map(({ symbol }) => symbol),
  );
  const [g] = jacobian([observable], x);
  const H = jacobian(g, x).flatMap((row, i) => row.slice(0, i + 1));
  if (dependenceOf([...A, ...B.flat(), ...H]) & STATE) return undefined;
  const BBt = B.flatMap((row, i) => B.slice(0, i + 1).map((other) => sum(row.map((b, k) => mul(b, other[k])))));
  // The symmetric matrices are lower triangles. A tape takes the state to be 0, which leaves c, g and f of the last three.
  return { A, BBt, H, c: drift, g, f: [observable] };
}

/** Whether building the circuit would accept the values, given the real and imaginary part of each. */
function areMet(requirements: readonly Requirement[], parts: Float64Array): boolean {
  for (let k = 0; k < requirements.length; k++) {
    const [re, im] = [parts[2 * k], parts[2 * k + 1]];
    if (!Number.isFinite(re + im) || requirements[k].fault(re, im) !== undefined) return false;
  }
  return true;
}

export function observableShortcut(
  { circuit, options }: Job<LinearOptions>,
  path: string,
  params: readonly string[],
): Shortcut | undefined {
  const [, name, part] = /^observe\.([^.]+)\.(re|im)$/.exec(path) ?? [];
  const operator = options.observe.get(name);
  const areBosons = [...circuit.modes.values()].every(({ kind }) => kind === "boson");
  if (!operator || options.state > 0 || !areBosons) return undefined;
  const equations = deriveEquations(circuit, { ordering: "normal" });
  const inputs = params.map((param) => (circuit.params.get(param) as Scalar).re);
  const observable = equations.symbol(operator)[part as "re" | "im"];
  const relevant = relevantPart(equations, observable, inputs);
  const terms = relevant.coordinates.length <= MOST_COORDINATES && coefficientsOf(relevant, observable);
  if (!terms) return undefined;

  const requirements = circuit.parameterRequirements;
  const groups = [...Object.values(terms), requirements.flatMap(({ value }) => [value.re, value.im])];
  const tape = compileTape(inputs, groups.flat());
  const outputs = new Float64Array(groups.flat().length);
  let end = 0;
  const [A, covariance, H, c, g, f, required] = groups.map(({ length }) => outputs.subarray(end, (end += length)));
  const n = c.length;
  const [solveCovariance, pivots] = [smallLyapunov(n), new Int32Array(n)];

  return (values) => {
    tape(values, outputs);
    if (!areMet(requirements, required) || !solveCovariance(A, covariance)) return NaN;
    if (c.some((drive) => drive !== 0)) {
      factorLu(A, n, pivots);
      solveLu(A, n, pivots, c);
    }
    // The fixed point is −A⁻¹c, and c now holds A⁻¹c.
    let mean = f[0];
    for (let i = 0, k = 0; i < n; i++) {
      for (let j = 0; j < i; j++, k++) mean += H[k] * (covariance[k] + c[i] * c[j]);
      mean += (H[k] / 2) * (covariance[k] - VACUUM_VARIANCE + c[i] * c[i]) - g[i] * c[i];
      k++;
    }
    return mean;
  };
}
