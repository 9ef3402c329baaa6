import type { PhaseDiagramOptions } from "./definition.ts";

/** The axes' values in rising order, each once, so that neighbours are near. Points are numbered along x first. */
export interface Grid {
  x: number[];
  y: number[];
}

/** The columns from `left` up to but without `right`, and likewise the rows. */
export interface Tile {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

const TILE = 20;
/** The coarse lattice has at least this many intervals along an axis, and none longer than `WIDEST_INTERVAL`. */
const INTERVALS = 12;
const WIDEST_INTERVAL = 8;

export const rising = (values: readonly number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

export const gridOf = ({ x, y }: PhaseDiagramOptions): Grid => ({ x: rising(x.values), y: rising(y.values) });

export const columnAndRow = ({ x }: Grid, k: number): [number, number] => [k % x.length, Math.floor(k / x.length)];

function nearestOnLattice(index: number, { length }: readonly number[]): number {
  const interval = Math.max(1, Math.min(WIDEST_INTERVAL, Math.floor(length / INTERVALS)));
  const below = index - (index % interval);
  const above = Math.min(below + interval, length - 1);
  return index - below < above - index ? below : above;
}

/** The nearest point of the coarse lattice, which is always searched afresh. A small grid is its own lattice. */
export function anchorOf(grid: Grid, k: number): number {
  const [i, j] = columnAndRow(grid, k);
  return nearestOnLattice(j, grid.y) * grid.x.length + nearestOnLattice(i, grid.x);
}

export function tilesOf({ x, y }: Grid): Tile[] {
  const tiles: Tile[] = [];
  for (let bottom = 0; bottom < y.length; bottom += TILE) {
    for (let left = 0; left < x.length; left += TILE) {
      tiles.push({ left, right: Math.min(left + TILE, x.length), bottom, top: Math.min(bottom + TILE, y.length) });
    }
  }
  return tiles;
}

export const contains = ({ left, right, bottom, top }: Tile, i: number, j: number): boolean =>
  i >= left && i < right && j >= bottom && j < top;

export function pointsOf({ x, y }: Grid, { left, right, bottom, top }: Tile, margin = 0): number[] {
  const points: number[] = [];
  for (let j = Math.max(0, bottom - margin); j < Math.min(y.length, top + margin); j++) {
    for (let i = Math.max(0, left - margin); i < Math.min(x.length, right + margin); i++) points.push(j * x.length + i);
  }
  return points;
}
