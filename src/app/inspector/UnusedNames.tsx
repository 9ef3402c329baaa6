import { Trash2 } from "lucide-react";
import { listWords } from "../../input/wording.ts";
import { setComponentParam } from "../../scenario/edit/components.ts";
import type { JsonObject } from "../forms/values.ts";
import { useStudio } from "../store.ts";
import { unusedNames } from "./custom-models.ts";

/** Removes the names that a `custom` component no longer uses, as happens when a term is deleted. */
export function UnusedNames({ name, params }: { name: string; params: JsonObject }) {
  const unused = unusedNames(params);
  if (unused.length === 0) return null;
  const remove = () => {
    const { edit, scope } = useStudio.getState();
    edit((scenario) => unused.reduce((old, key) => setComponentParam(old, scope, name, key, undefined), scenario));
  };
  return (
    <button type="button" onClick={remove}>
      <Trash2 />
      Remove unused {unused.length > 3 ? "names" : listWords(unused, "and")}
    </button>
  );
}
