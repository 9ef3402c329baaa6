/** A power ratio below this is the rounding error of an exact zero, and leaves a gap. */
export const DARK = 1e-24;

/** Rounded, so that a flat spectrum is drawn flat and not as magnified rounding error. */
export const decibels = (power: number): number | null =>
  power > DARK ? Math.round(1e10 * Math.log10(power)) / 1e9 + 0 : null;

export function formatDecibels(power: number): string {
  const level = Number((10 * Math.log10(power)).toFixed(2));
  return power > DARK ? `${level > 0 ? "+" : ""}${level.toFixed(2)} dB` : "−∞ dB";
}
