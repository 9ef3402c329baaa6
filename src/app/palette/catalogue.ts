import { COMPONENTS } from "../../components/registry.ts";
import type { Scope } from "../../scenario/edit/netlist.ts";
import { subcircuitsInScope } from "../../scenario/ports.ts";
import type { Scenario } from "../../scenario/types.ts";

/** Something that can be put on the canvas. */
export interface Offer {
  type: string;
  title: string;
  summary: string;
  shelf: string;
}

/** The built-in components, then the subcircuits in scope, except those that would come to contain themselves. */
export function catalogue(scenario: Scenario, scope: Scope): Offer[] {
  const subcircuits = [...subcircuitsInScope(scenario, scope)]
    .filter(([type]) => !scope.includes(type))
    .map(([type, { description }]) => ({
      type,
      title: type,
      summary: description ?? "A subcircuit of this scenario.",
      shelf: "Subcircuits",
    }));
  return [...COMPONENTS, ...subcircuits];
}

/** The offers that mention every word of the query. Those whose names do so come first. */
export function searchOffers(offers: readonly Offer[], query: string): Offer[] {
  const words = query.toLowerCase().split(/\s+/);
  const mentions = (...texts: string[]) => words.every((word) => texts.join(" ").toLowerCase().includes(word));
  const byName = offers.filter((offer) => mentions(offer.type, offer.title));
  const byMeaning = offers.filter((offer) => mentions(offer.type, offer.title, offer.summary, offer.shelf));
  return [...new Set([...byName, ...byMeaning])];
}
