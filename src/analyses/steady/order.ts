import type { Operator } from "../../algebra/operator.ts";
import { magnitude } from "../../expression/scalar.ts";
import type { FixedPoint } from "./fixed-points.ts";
import type { MeanField } from "./mean-field.ts";

/** A number to sort by, and the size of the terms that it was summed from, which sets its rounding error. */
interface Key {
  value: number;
  size: number;
}

const TIE = 1e-9;

function compareKeys(a: readonly Key[], b: readonly Key[]): number {
  for (let k = 0; k < a.length; k++) {
    const gap = a[k].value - b[k].value;
    if (Math.abs(gap) > TIE * Math.max(a[k].size, b[k].size)) return gap;
  }
  return 0;
}

/** Sorts by the real part of each observable in turn, then by the total intensity, then by the coordinates. */
export function sortStates(
  system: MeanField,
  states: readonly FixedPoint[],
  observables: readonly Operator[],
): FixedPoint[] {
  if (states.length < 2) return [...states];
  const { coordinates, symbol } = system.equations;
  const realParts = system.compile(observables.map((operator) => symbol(operator).re));
  const keysOf = ({ point }: FixedPoint): Key[] => {
    const amplitudes = new Map<string, number>();
    coordinates.forEach(({ name }, k) => amplitudes.set(name, Math.hypot(amplitudes.get(name) ?? 0, point[k])));
    const amplitude = (name: string): number => amplitudes.get(name) ?? 0;
    const sizeOf = (operator: Operator): number =>
      [...operator.values()]
        .map(({ monomial, coefficient }) =>
          monomial.reduce(
            (size, { mode, up, down }) => size * amplitude(mode.name) ** (up + down),
            magnitude(coefficient),
          ),
        )
        .reduce((total, size) => total + size, 0);
    const total = Math.hypot(...amplitudes.values());
    return [
      ...Array.from(realParts(point), (value, k) => ({ value, size: sizeOf(observables[k]) })),
      { value: total, size: total },
      ...coordinates.map(({ name }, k) => ({ value: point[k], size: amplitude(name) })),
    ];
  };
  return states
    .map((state) => ({ state, keys: keysOf(state) }))
    .sort((a, b) => compareKeys(a.keys, b.keys))
    .map(({ state }) => state);
}
