import { type PhysicalScale, SCALE_FIELDS } from "../components/physical.ts";
import { readScalar, type Scope } from "../expression/evaluate.ts";
import { readFields } from "../fields/collections.ts";
import type { Names } from "../fields/field.ts";
import type { Scenario } from "../scenario/types.ts";

export function readScale({ scale }: Scenario, scope: Scope): PhysicalScale | undefined {
  // Plain numbers need no other names.
  const names = { scalar: (raw, place) => readScalar(raw, scope, place) } as Names;
  return scale && readFields(SCALE_FIELDS, scale, ["scale"], names, "in a scale");
}
