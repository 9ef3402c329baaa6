import { group } from "../../fields/collections.ts";
import { optional } from "../../fields/values.ts";
import { SCALE_FIELDS } from "../../components/physical.ts";
import type { Scenario } from "../../scenario/types.ts";
import { FormContext } from "../forms/context.ts";
import { FieldRows } from "../forms/FieldRows.tsx";
import { NOTHING_OFFERED } from "../forms/values.ts";
import { useCircuitProblem } from "../runs/store.ts";
import { useStudio } from "../store.ts";

const FIELDS = {
  scale: optional(
    group(SCALE_FIELDS, { summary: "With a physical scale, plots also read in seconds, hertz and watts." }),
  ),
};

export function ScaleForm() {
  const scale = useStudio(({ scenario }) => scenario.scale);
  const edit = useStudio((studio) => studio.edit);
  return (
    <FormContext value={{ offer: NOTHING_OFFERED, problem: useCircuitProblem() }}>
      <FieldRows
        fields={FIELDS}
        values={scale ? { scale } : {}}
        place={[]}
        onChange={(_, value) =>
          edit(({ scale: _old, ...rest }) => (value ? { ...rest, scale: value as Scenario["scale"] } : rest))
        }
      />
    </FormContext>
  );
}
