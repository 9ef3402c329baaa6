import { printable } from "./terminal.ts";

/** Rows as lines whose columns align. */
export function tableLines(rows: string[][]): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, k) => (widths[k] = Math.max(widths[k] ?? 0, widthOf(cell))));
  return cells.map((row) => row.map((cell, k) => cell + " ".repeat(widths[k] - widthOf(cell))).join("  "));
}

/** Accents that combine with the letter before them take no room. */
function widthOf(text: string): number {
  return [...text.replace(/\p{Mark}/gu, "")].length;
}
