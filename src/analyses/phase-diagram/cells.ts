import { type Problem, ScenarioError } from "../../input/error.ts";
import type { Depth, Plane, State } from "./plane.ts";

/** What is known at one point of the grid. */
export interface Cell {
  states: State[];
  /** The depth of the latest search here, if there has been one, and its warnings. */
  searched?: Depth;
  warnings?: string[];
  /** Why the circuit is invalid here. */
  problem?: Problem;
}

/** Cells by the number of their point. */
export type Cells = Map<number, Cell>;

function invalidCell(error: unknown): Cell {
  if (error instanceof ScenarioError) return { states: [], problem: error.toProblem() };
  throw error;
}

export function emptyCell(plane: Plane, k: number): Cell {
  try {
    plane.check(k);
    return { states: [] };
  } catch (error) {
    return invalidCell(error);
  }
}

export async function searchedCell(plane: Plane, k: number, depth: Depth): Promise<Cell> {
  try {
    plane.check(k);
    return { ...(await plane.search(k, depth)), searched: depth };
  } catch (error) {
    return invalidCell(error);
  }
}
