export type Region = "core" | "cladding" | "substrate";

/** Lengths are in µm and the regions are indices. x runs along the wafer from the middle, y up from the substrate. */
export interface Guide extends Record<Region, number> {
  wavelength: number;
  /** Left out for a slab. */
  width?: number;
  height: number;
  sideHeight: number;
  polarization: "TE" | "TM";
  /** The number of nodes across the width, or across the height of a slab. */
  order: number;
}

export const wavenumberOf = ({ wavelength }: Guide): number => (2 * Math.PI) / wavelength;

/** Whether a point with x ≥ 0 lies in the core's central rectangle, without a rib's sides. */
export const isInRidge = ({ width = Infinity, height }: Guide, x: number, y: number): boolean =>
  x < width / 2 && y > 0 && y < height;

export function regionAt(guide: Guide, x: number, y: number): Region {
  if (y < 0) return "substrate";
  return isInRidge(guide, x, y) || (guide.width !== undefined && y < guide.sideHeight) ? "core" : "cladding";
}
