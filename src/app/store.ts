import { create } from "zustand";
import { netlistAt, ownEntry, type Scope } from "../scenario/edit/netlist.ts";
import { FORMAT, type Scenario } from "../scenario/types.ts";

export const EMPTY_SCENARIO: Scenario = { format: FORMAT, analyses: {} };

export interface Studio {
  /** The one document. Everything on the screen derives from it. */
  scenario: Scenario;
  /** The subcircuit on the canvas. */
  scope: Scope;
  /** Names of the selected components, within the scope. */
  selection: readonly string[];
  /** Counts the documents opened so far. Views use it as a key, to start afresh with each. */
  opened: number;
  /** One step of editing. */
  edit(change: (scenario: Scenario) => Scenario): void;
  select(names: readonly string[]): void;
  /** Replaces the document with another. */
  open(scenario: Scenario): void;
}

export const useStudio = create<Studio>()((set) => ({
  scenario: EMPTY_SCENARIO,
  scope: [],
  selection: [],
  opened: 0,
  edit: (change) =>
    set((state) => {
      const scenario = change(state.scenario);
      if (scenario === state.scenario) return state;
      const { components } = netlistAt(scenario, state.scope);
      const kept = state.selection.filter((name) => ownEntry(components, name));
      return { scenario, selection: kept.length === state.selection.length ? state.selection : kept };
    }),
  select: (selection) => set({ selection }),
  open: (scenario) => set((state) => ({ scenario, scope: [], selection: [], opened: state.opened + 1 })),
}));
