import type { MathNode } from "mathjs";
import { parse } from "mathjs/number";

/** The only part of mathjs that we use. Its plain-number build leaves out units, matrices and big numbers. */
export function parseWithMathJs(text: string): MathNode {
  return parse(text);
}
