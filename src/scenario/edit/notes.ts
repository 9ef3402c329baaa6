import type { Note, Scenario } from "../types.ts";
import { updateNetlist, type Scope } from "./netlist.ts";

/** Replaces the note at `index`, or adds one just past the last. `undefined` removes it. */
export function setNote(scenario: Scenario, scope: Scope, index: number, note: Note | undefined): Scenario {
  return updateNetlist(scenario, scope, (netlist) => {
    const { notes: before = [], ...rest } = netlist;
    if (JSON.stringify(before[index]) === JSON.stringify(note)) return netlist;
    const notes = note ? before.toSpliced(index, 1, note) : before.toSpliced(index, 1);
    return notes.length > 0 ? { ...netlist, notes } : rest;
  });
}
