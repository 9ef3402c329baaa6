import { T, TIME } from "../expression/real.ts";
import { dependence } from "../expression/scalar.ts";
import { compileTape } from "../expression/tape.ts";
import type { Requirement } from "../fields/field.ts";
import { ScenarioError } from "../input/error.ts";
import { formatNumber } from "../input/wording.ts";

export function checkRequirement({ place, fault, components }: Requirement, re: number, im: number, when = ""): void {
  const isFinite = Number.isFinite(re) && Number.isFinite(im);
  const reason = isFinite ? fault(re, im) : "This is not a finite number. Look for a division by zero or an overflow.";
  if (reason !== undefined) throw new ScenarioError(place, when + reason, components);
}

/** Checks a requirement at t = 0, and keeps it in `later` if it depends on time. */
export function demand(requirement: Requirement, later: Requirement[]): void {
  const { value } = requirement;
  checkRequirement(requirement, value.re.value, value.im.value);
  if (dependence(value) & TIME) later.push(requirement);
}

export function checkAtTimes(requirements: readonly Requirement[], times: Iterable<number>): void {
  if (requirements.length === 0) return;
  const evaluate = compileTape(
    [T],
    requirements.flatMap(({ value }) => [value.re, value.im]),
  );
  const values = new Float64Array(2 * requirements.length);
  for (const t of times) {
    evaluate([t], values);
    const when = `At t = ${formatNumber(t, 6)}: `;
    requirements.forEach((requirement, k) => checkRequirement(requirement, values[2 * k], values[2 * k + 1], when));
  }
}
