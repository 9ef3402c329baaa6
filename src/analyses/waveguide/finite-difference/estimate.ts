import { type Guide, wavenumberOf } from "./guide.ts";

/** A separable guess at the mode. It only steers the search: no result depends on its accuracy. */
export interface Estimate {
  neff: number;
  /** The length over which the field of the slab beneath the ridge fades into whatever surrounds the guide. */
  decayLength: number;
  /** The main component of E within the ridge. */
  shape(x: number, y: number): number;
}

/** The standing wave cos(κs − phase) across a layer. Past cut-off it keeps the shape that it had there. */
function standingWave(k: number, d: number, inside: number, sides: [number, number], isTM: boolean, order: number) {
  const kappaAt = (N: number): number => k * Math.sqrt(Math.max(inside ** 2 - N ** 2, 0));
  const phaseAt = (N: number, n: number): number =>
    Math.atan2((isTM ? (inside / n) ** 2 : 1) * k * Math.sqrt(N ** 2 - n ** 2), kappaAt(N));
  const turnAt = (N: number): number => order * Math.PI + phaseAt(N, sides[0]) + phaseAt(N, sides[1]);
  let [low, high] = [Math.max(...sides), Math.max(inside, ...sides)];
  for (let step = 0; step < 50; step++) {
    const N = (low + high) / 2;
    if (kappaAt(N) * d > turnAt(N)) low = N;
    else high = N;
  }
  const [kappa, phase] = [turnAt(low) / d, phaseAt(low, sides[0])];
  return { index: low, at: (s: number) => Math.cos(kappa * s - phase) };
}

/** Marcatili's product for a strip, the effective index for a rib. */
export function estimateMode(guide: Guide): Estimate {
  const { width, height, sideHeight, core, cladding, substrate, order } = guide;
  const [k, isTM] = [wavenumberOf(guide), guide.polarization === "TM"];
  const layer = (d: number, j: number) => standingWave(k, d, core, [substrate, cladding], isTM, j);
  const vertical = layer(height, width === undefined ? order : 0);
  const side = layer(width === undefined ? 0 : sideHeight, 0).index;
  const contrast = Math.max(vertical.index ** 2 - side ** 2, 1e-3 * (core ** 2 - side ** 2));
  const decayLength = 1 / (k * Math.sqrt(contrast));
  if (width === undefined) return { neff: vertical.index, decayLength, shape: (_, y) => vertical.at(y) };

  const [inside, outside] = side > Math.max(cladding, substrate) ? [vertical.index, side] : [core, cladding];
  const lateral = standingWave(k, width, inside, [outside, outside], !isTM, order);
  return {
    neff: Math.sqrt(Math.max(vertical.index ** 2 + lateral.index ** 2 - inside ** 2, 0)),
    decayLength,
    shape: (x, y) => lateral.at(x + width / 2) * vertical.at(y),
  };
}
