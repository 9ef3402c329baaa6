import type { MathNode } from "mathjs";
import { create, parseDependencies } from "mathjs/number";

/** The only part of mathjs that we use. Its ready-made `parse` would bring the whole library with it. */
const { parse } = create({ parseDependencies });

export function parseWithMathJs(text: string): MathNode {
  return parse(text);
}
