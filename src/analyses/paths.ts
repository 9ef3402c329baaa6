import { type Place, ScenarioError } from "../input/error.ts";
import { quote, suggest } from "../input/wording.ts";
import type { Complex } from "../numerics/complex.ts";

/** Paths into results, such as `observe.n.mean.-1.re`. −1 is a list's last entry, and a complex number has `abs`, `arg` and `power` too. */

const isComplex = (value: object): value is Complex => "re" in value && "im" in value && typeof value.re === "number";

export function valueAt(result: unknown, path: string, place: Place): unknown {
  const keys = path.split(".");
  let value = result;
  for (let k = 0; k < keys.length && value !== null; k++) {
    const refuse = (wayOut: string): never => {
      throw new ScenarioError(place, `The result has no ${quote(keys.slice(0, k + 1).join("."))}. ${wayOut}`);
    };
    if (typeof value !== "object") return refuse("End the path sooner.");
    if (Array.isArray(value)) {
      const entry: unknown =
        keys[k] === "length" ? value.length : /^-?\d+$/.test(keys[k]) ? value.at(Number(keys[k])) : undefined;
      value =
        entry === undefined
          ? refuse(`That is a list of ${value.length}: give a position from 0, -1 for the last, or length.`)
          : entry;
      continue;
    }
    const entries: Record<string, unknown> = isComplex(value)
      ? {
          ...value,
          abs: Math.hypot(value.re, value.im),
          arg: Math.atan2(value.im, value.re),
          power: value.re ** 2 + value.im ** 2,
        }
      : (value as Record<string, unknown>);
    // A key can hold dots of its own, as ports' names do.
    const end = keys.findIndex((_, last) => last >= k && Object.hasOwn(entries, keys.slice(k, last + 1).join(".")));
    if (end < 0) return refuse(suggest(keys[k], Object.keys(entries)));
    value = entries[keys.slice(k, end + 1).join(".")];
    k = end;
  }
  return value;
}

/** A real number, or `null` where the result has none. True and false count as 1 and 0. */
export function asNumber(value: unknown, path: string, place: Place): number | null {
  if (typeof value === "number" || typeof value === "boolean") return Number(value);
  if (value === null || value === undefined) return null;
  const further = Array.isArray(value)
    ? "0, or -1"
    : typeof value === "object"
      ? Object.keys(value).slice(0, 8).join(", ")
      : "";
  throw new ScenarioError(
    place,
    `${quote(path)} is not a real number. ${further ? `Go on with one of ${further}.` : "Choose another path."}`,
  );
}

export function numberAt(result: unknown, path: string, place: Place): number | null {
  return asNumber(valueAt(result, path, place), path, place);
}
