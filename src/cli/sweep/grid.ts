import { overrideParam } from "../../scenario/override.ts";
import type { Scenario } from "../../scenario/types.ts";

export interface Varied {
  param: string;
  values: number[];
  scale: "linear" | "log";
}

export type Params = Record<string, number>;

export function countPoints(vary: readonly Varied[]): number {
  return vary.reduce((count, { values }) => count * values.length, 1);
}

/** Points are numbered from 0, with the first parameter varying fastest. */
export function paramsAt(vary: readonly Varied[], point: number): Params {
  return Object.fromEntries(
    vary.map(({ param, values }, k) => [
      param,
      values[Math.floor(point / countPoints(vary.slice(0, k))) % values.length],
    ]),
  );
}

export function scenarioAt(scenario: Scenario, params: Params): Scenario {
  return Object.entries(params).reduce((soFar, [name, value]) => overrideParam(soFar, name, value), scenario);
}

export function describePoint(params: Params): string {
  const settings = Object.entries(params).map(([name, value]) => `${name}=${value}`);
  return settings.join(", ") || "the single point";
}
