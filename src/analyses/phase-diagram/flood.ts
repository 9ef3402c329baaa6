/**
 * Fills a tile by carrying each known state to the points next to it, and on from there, until nothing new turns up.
 * A thin region betrays itself: the branches on its two sides both reach into it, without the saddle between them, so
 * the indices there do not add up to 1 (Poincaré–Hopf). Such a point is searched afresh.
 */
import { type Cell, type Cells, emptyCell, searchedCell } from "./cells.ts";
import { columnAndRow, contains, pointsOf, type Tile } from "./grid.ts";
import type { Plane, State } from "./plane.ts";

/** A state, with the number of its point. */
export type Source = [k: number, state: State];

export interface Flood {
  tile: Tile;
  /** What is known of the tile's points. */
  cells: Cells;
  /** States in or near the tile that have not yet been carried into it. */
  sources: Source[];
}

/** How far a state is carried where its branch ends: the tip of a slanting region breaks into islands on a grid. */
export const REACH = 2;

/** Opposite directions differ in their last bit. */
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];
const OFFSETS = Array.from({ length: 2 * REACH + 1 }, (_, k) => k - REACH);
const FARTHER = OFFSETS.flatMap((i) => OFFSETS.map((j) => [i, j])).filter(
  ([i, j]) => Math.abs(i) + Math.abs(j) > 1 && (Math.abs(i) !== REACH || Math.abs(j) !== REACH),
);

const indexSum = ({ states }: Cell): number => states.reduce((sum, { index }) => sum + index, 0);

/** The tile's cells, and the states that are new in them. */
export async function flood(
  plane: Plane,
  share: Flood,
  pause: () => Promise<void>,
): Promise<{ cells: Cells; found: Source[] }> {
  const { grid } = plane;
  // On the leading thread the share is not a copy yet, and its cells are about to change.
  const { tile, cells: known, sources } = structuredClone(share);
  const cells: Cells = new Map(pointsOf(grid, tile).map((k) => [k, known.get(k) ?? emptyCell(plane, k)]));
  const queue = [...sources];
  const singular = new Set<number>();
  /** For each state, a bit for each side from which its branch has already been followed smoothly. */
  const joined = new Map<State, number>();

  /** Says whether the branch goes on smoothly, or has nowhere to go. */
  const carry = (from: State, i: number, j: number, side?: number): boolean => {
    const k = j * grid.x.length + i;
    const cell = contains(tile, i, j) ? cells.get(k) : undefined;
    if (!cell || cell.problem) return true;
    const root = plane.carry(from.x, k);
    if (!root) return false;
    const twin = plane.find(cell.states, root.x, k);
    const state = twin ?? plane.classify(root.x, k);
    if (state === "singular") singular.add(k);
    if (typeof state !== "object") return false;
    if (!twin) {
      cell.states.push(state);
      queue.push([k, state]);
    }
    const smooth = root.smooth && state.index === from.index;
    if (smooth && side !== undefined) joined.set(state, (joined.get(state) ?? 0) | (1 << (side ^ 1)));
    return smooth;
  };

  let spreadSoFar = 0;
  const spread = async (): Promise<void> => {
    while (spreadSoFar < queue.length) {
      const [k, state] = queue[spreadSoFar++];
      const [i, j] = columnAndRow(grid, k);
      const done = joined.get(state) ?? 0;
      const smooth = SIDES.map(([di, dj], side) => (done & (1 << side)) !== 0 || carry(state, i + di, j + dj, side));
      if (state.stable && smooth.includes(false)) for (const [di, dj] of FARTHER) carry(state, i + di, j + dj);
      if (spreadSoFar % 16 === 0) await pause();
    }
  };

  const search = async (k: number, cell: Cell): Promise<void> => {
    const { states, ...rest } = await searchedCell(plane, k, cell.searched ? "full" : "brief");
    const fresh = states.filter(({ x }) => !plane.find(cell.states, x, k));
    Object.assign(cell, rest).states.push(...fresh);
    for (const state of fresh) queue.push([k, state]);
  };

  const nextInDoubt = (): [number, Cell] | undefined =>
    [...cells].find(
      ([k, cell]) => !cell.problem && cell.searched !== "full" && (indexSum(cell) !== 1 || singular.has(k)),
    );

  await spread();
  for (let doubt = nextInDoubt(); doubt; doubt = nextInDoubt()) {
    await search(...doubt);
    await spread();
  }
  return { cells, found: queue.slice(sources.length) };
}
