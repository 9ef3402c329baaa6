import { STATE, variable } from "../../expression/real.ts";
import { fromParts, type Scalar } from "../../expression/scalar.ts";
import { ScenarioError } from "../../input/error.ts";
import type { Job, Solver } from "../definition.ts";
import { compileMeanField, type MeanField } from "../steady/mean-field.ts";
import { frozenTimeWarnings } from "../time-dependence.ts";
import type { LinearOptions } from "./definition.ts";
import { linearFigures } from "./figures.ts";
import { compileGaussian, type Gaussian } from "./gaussian.ts";
import { expectation } from "./moments.ts";
import { operatingPoint, refuseQubits } from "./operating-point.ts";
import type { LinearResult, Spectra } from "./result.ts";
import { gains, noiseExtremes, noiseResponse, signalResponse } from "./spectra.ts";
import { linearisationWarnings } from "./validity.ts";

async function spectraOf(job: Job<LinearOptions>, system: MeanField, state: Gaussian, probe: Scalar): Promise<Spectra> {
  const { input, output, omega } = job.options;
  if (!output || !omega) return {};
  const overOmega = async <T>(at: (frequency: number) => T): Promise<T[]> => {
    const values: T[] = [];
    for (const frequency of omega) if (values.push(at(frequency)) % 64 === 0) await job.pause();
    return values;
  };
  const G = noiseResponse(system, state, output);
  const noise = await overOmega((frequency) => noiseExtremes(G(frequency)));
  const spectra = { omega, noiseMax: noise.map(({ most }) => most), noiseMin: noise.map(({ least }) => least) };
  if (!input) return spectra;
  const g = signalResponse(system, state, probe, output);
  const gain = await overOmega((frequency) => gains(g(frequency)));
  return {
    ...spectra,
    transfer: gain.map(({ transfer }) => transfer),
    gainMax: gain.map(({ most }) => most),
    gainMin: gain.map(({ least }) => least),
  };
}

function unusedOptionWarnings({ input, output, omega }: LinearOptions): string[] {
  const isIncomplete = (input || output || omega) && !(output && omega);
  return isIncomplete ? ['There are no spectra, because they need both "output" and "omega".'] : [];
}

async function run(job: Job<LinearOptions>): Promise<LinearResult> {
  const { circuit, options, place } = job;
  refuseQubits(job);
  const probe = fromParts(variable(STATE), variable(STATE));
  const system = compileMeanField(circuit, place, { probes: new Map(options.input ? [[options.input, probe]] : []) });
  const { point, stableStates, warnings } = await operatingPoint(system, job, options.state, [
    ...options.observe.values(),
  ]);
  const state = compileGaussian(system)(point);
  if (!state.covariance.every(Number.isFinite)) {
    throw new ScenarioError(place, "The fluctuations overflow. Check the sizes of the parameters.");
  }
  return {
    stableStates,
    observe: Object.fromEntries(
      [...options.observe].map(([name, operator]) => [name, expectation(state, operator, [...place, "observe", name])]),
    ),
    ...(await spectraOf(job, system, state, probe)),
    warnings: [
      ...frozenTimeWarnings(circuit),
      ...warnings,
      ...linearisationWarnings(system, state),
      ...unusedOptionWarnings(options),
    ],
  };
}

export const solver: Solver<LinearOptions, LinearResult> = { run, figures: linearFigures };
