/** Typesets an expression as it was parsed: nothing is simplified, and brackets stand where the meaning needs them. */
import type { Syntax } from "../expression/parse.ts";
import { symbolFor } from "./names.ts";

/** How tightly a piece holds together. */
const BINDS = { choice: 0, or: 1, and: 2, relation: 3, sum: 4, product: 5, fraction: 6, power: 7, atom: 8 };

interface Piece {
  tex: string;
  binds: number;
  /** A product with a minus before it, which needs no brackets as a first factor. */
  signed?: boolean;
}

const INFIX = new Map<string, [symbol: string, binds: number]>([
  ["or", ["\\text{ or }", BINDS.or]],
  ["and", ["\\text{ and }", BINDS.and]],
  ["smaller", ["<", BINDS.relation]],
  ["larger", [">", BINDS.relation]],
  ["smallerEq", ["\\le", BINDS.relation]],
  ["largerEq", ["\\ge", BINDS.relation]],
  ["equal", ["=", BINDS.relation]],
  ["unequal", ["\\ne", BINDS.relation]],
  ["add", ["+", BINDS.sum]],
  ["subtract", ["-", BINDS.sum]],
]);

const escaped = (text: string): string => text.replace(/[_$]/g, "\\$&").replace(/[^\p{L}\p{N}\\_$]/gu, "");
const upright = (text: string): string => `\\mathrm{${escaped(text)}}`;
const bracketed = (tex: string): string => `\\left(${tex}\\right)`;
const held = ({ tex, binds }: Piece, least: number): string => (binds < least ? bracketed(tex) : tex);

/** The mode `cav.a` is a with the subscript cav. */
function nameTex(name: string): string {
  const path = name.split(".");
  const symbol = symbolFor(path.pop() ?? "")
    .tex.trim()
    .replaceAll("$", "\\$");
  return path.length > 0 ? `{${symbol}}_{${path.map(upright).join(".")}}` : symbol;
}

function numberPiece(value: number): Piece {
  const [digits, exponent] = String(value).replace("Infinity", "\\infty").split("e");
  const tex = exponent ? `${digits} \\times 10^{${Number(exponent)}}` : digits;
  return { tex, binds: value < 0 ? BINDS.sum : exponent ? BINDS.product : BINDS.atom };
}

function product(left: Piece, right: Piece): Piece {
  const second = held(right, BINDS.product);
  // Side by side, 2 and 3 would read as 23, and 2 and ½ as two and a half.
  const sign = /^(\d|\\frac)/.test(second) ? " \\cdot " : "\\,";
  if (left.signed) return { ...left, tex: left.tex + sign + second };
  return { tex: held(left, BINDS.product) + sign + second, binds: BINDS.product };
}

function callPiece(name: string, args: Piece[], isOperator: boolean): Piece {
  const [a, b, c] = args;
  const atom = (tex: string): Piece => ({ tex, binds: BINDS.atom });
  const raised = (base: string, exponent: string): Piece => ({ tex: `${base}^{${exponent}}`, binds: BINDS.power });
  const infix = INFIX.get(name);
  if (infix && args.length === 2) {
    const [symbol, binds] = infix;
    const left = held(a, binds === BINDS.relation ? binds + 1 : binds);
    return { tex: `${left} ${symbol} ${held(b, binds + 1)}`, binds };
  }
  switch (`${name}/${args.length}`) {
    case "multiply/2":
      return product(a, b);
    case "divide/2":
      return { tex: `\\frac{${a.tex}}{${b.tex}}`, binds: BINDS.fraction };
    case "pow/2":
      return raised(held(a, BINDS.atom), b.tex);
    case "unaryMinus/1":
      return { tex: `-${held(a, BINDS.product)}`, binds: BINDS.sum, signed: true };
    case "unaryPlus/1":
      return a;
    case "ctranspose/1":
      return raised(held(a, BINDS.atom), isOperator ? "\\dagger" : "*");
    case "conj/1":
      return raised(held(a, BINDS.atom), "*");
    case "exp/1":
      return raised("\\mathrm{e}", a.tex);
    case "sqrt/1":
      return atom(`\\sqrt{${a.tex}}`);
    case "abs/1":
      return atom(`\\left|${a.tex}\\right|`);
    case "choose/3":
      return {
        tex: `\\begin{cases}${b.tex} & \\text{if } ${a.tex} \\\\ ${c.tex} & \\text{otherwise}\\end{cases}`,
        binds: BINDS.choice,
      };
    default:
      return atom(`\\operatorname{${escaped(name)}}${bracketed(args.map(({ tex }) => tex).join(", "))}`);
  }
}

/** `a <= t < b` is parsed as two comparisons, and reads better as it was written. */
function chainPiece({ name, args }: Syntax & { kind: "call" }, [left, right]: Piece[]): Piece | undefined {
  if (name !== "and" || args.length !== 2 || left.binds !== BINDS.relation || right.binds !== BINDS.relation)
    return undefined;
  const [first, second] = args.map((arg) => (arg.kind === "call" ? arg.args.at(arg === args[0] ? 1 : 0) : undefined));
  if (first?.kind !== "name" || second?.kind !== "name" || first.name !== second.name) return undefined;
  return { tex: left.tex + right.tex.slice(nameTex(second.name).length), binds: BINDS.and };
}

/** In an `operator`, ' is the adjoint †. Elsewhere it is the conjugate. */
export function expressionTex(syntax: Syntax, { operator = false } = {}): string {
  const visit = (node: Syntax): Piece => {
    if (node.kind === "number") return numberPiece(node.value);
    if (node.kind === "name") return { tex: nameTex(node.name), binds: BINDS.atom };
    const args = node.args.map(visit);
    return chainPiece(node, args) ?? callPiece(node.name, args, operator);
  };
  return visit(syntax).tex;
}
