/** The forms that a scenario can be exported in. The writers load late, in `registry.ts`. */
export const EXPORTS = {
  qutip: { title: "QuTiP script", extension: (): string => "py" },
  qhdl: { title: "QHDL", extension: (): string => "qhdl" },
  latex: { title: "LaTeX", extension: (): string => "tex" },
  touchstone: { title: "Touchstone", extension: (text: string): string => `s${touchstonePorts(text)}p` },
} satisfies Record<string, { title: string; extension(text: string): string }>;

export type ExportFormat = keyof typeof EXPORTS;

/** A record is a frequency and N² pairs, so the next one starts on the next line with an odd count of numbers. */
function touchstonePorts(text: string): number {
  const counts = text
    .split("\n")
    .filter((line) => /^\s*[-+.\d]/.test(line))
    .map((line) => line.trim().split(/\s+/).length);
  const next = counts.findIndex((count, k) => k > 0 && count % 2 === 1);
  return Math.sqrt((counts.slice(0, next < 0 ? undefined : next).reduce((a, b) => a + b, 0) - 1) / 2);
}
