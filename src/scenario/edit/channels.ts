import { portCounts, splitPort } from "../ports.ts";
import type { Json, Scenario } from "../types.ts";
import { setComponentParam } from "./components.ts";
import { netlistAt, ownEntry, type Scope } from "./netlist.ts";
import { redirectMentions } from "./rename.ts";

/** The lists in which each entry makes channels, and the lists that run parallel to them. */
const CHANNEL_LISTS: Readonly<Record<string, readonly string[]>> = { kappa: ["psi"], L: [] };

/**
 * Removes one entry from a component's list. If it made channels, their wires go with it, and every mention of a
 * later channel is renumbered.
 */
export function removeListEntry(scenario: Scenario, scope: Scope, name: string, key: string, index: number): Scenario {
  const spec = ownEntry(netlistAt(scenario, scope).components, name);
  const list = ownEntry(spec?.params, key);
  if (!spec || !Array.isArray(list)) return scenario;
  const parallel = ownEntry(CHANNEL_LISTS, key);
  const total = portCounts(scenario, scope, spec).outputs;
  const each = total / list.length;

  // The doomed channels move to the end, where they vanish. An analysis of one then fails, and never reads another.
  const renumber = (path: string) => {
    const port = splitPort(path);
    if (port?.component !== name || port.channel <= index * each || port.channel > total) return path;
    const isDoomed = port.channel <= (index + 1) * each;
    return `${name}.${port.direction}${isDoomed ? port.channel + total - (index + 1) * each : port.channel - each}`;
  };
  let changed = parallel && Number.isInteger(each) ? redirectMentions(scenario, scope, renumber) : scenario;
  for (const shortened of [key, ...(parallel ?? [])]) {
    const entries: Json | undefined = ownEntry(spec.params, shortened);
    if (!Array.isArray(entries) || entries.length !== list.length) continue;
    changed = setComponentParam(changed, scope, name, shortened, entries.toSpliced(index, 1));
  }
  return changed;
}
