import { ZERO } from "../expression/real.ts";
import { dependence, type Origin, type Scalar } from "../expression/scalar.ts";
import {
  addSums,
  atomSum,
  callSum,
  conjugate,
  constantSum,
  exponential,
  multiplySums,
  negate,
  raise,
  type Sum,
  TooLarge,
} from "./sum.ts";
import { cancelled, reciprocal, sizeOf, tidy } from "./tidy.ts";

const LARGEST_READABLE = 120;
const MOST_STEPS = 3000;
const DEEPEST = 300;

const isReal = (z: Scalar): boolean =>
  z.im === ZERO || (z.origin?.op === "name" && z.origin.args.length > 0 && z.im.value === 0);
const isPositive = (z: Scalar): boolean => z.im.value === 0 && z.re.value >= 0;

function build(z: Scalar, { op, args, name = "", tex }: Origin, convert: (arg: Scalar) => Sum): Sum {
  if (op === "name")
    return atomSum({ kind: "name", name, tex, key: name, isReal: isReal(z), isPositive: isReal(z) && isPositive(z) });
  const [a, b] = args.map(convert);
  if (op === "add") return addSums(a, b);
  if (op === "mul") return multiplySums(a, b);
  if (op === "div") return multiplySums(a, reciprocal(b));
  if (op === "conj") return conjugate(a);
  if (op === "re") return multiplySums(constantSum(0.5), addSums(a, conjugate(a)));
  if (op === "im") return multiplySums(constantSum(0, -0.5), addSums(a, negate(conjugate(a))));
  if (op === "exp") return exponential(a);
  if (op === "sqrt") return raise(a, 0.5, isPositive(args[0]));
  if (op === "pow" && args[1].re.op === "constant" && args[1].im === ZERO)
    return raise(a, args[1].re.value, isPositive(args[0]));
  return callSum(op, args.map(convert), isReal(z));
}

/**
 * Writes scalars in the names of their parameters, and gives nothing for one that is too large to read. Roots are
 * simplified for the signs that the parameters have now. One converter serves a whole model, within one budget of work.
 */
export function createConverter(): (z: Scalar) => Sum | undefined {
  const known = new Map<Scalar, Sum | undefined>();
  let steps = 0;
  const convert = (z: Scalar, depth: number): Sum => {
    if (!z.origin && dependence(z) === 0) return constantSum(z.re.value, z.im.value);
    if (!known.has(z)) {
      if (!z.origin || depth > DEEPEST || ++steps > MOST_STEPS) throw new TooLarge();
      // Until it succeeds it counts as too large, so that a failure is not worked out twice.
      known.set(z, undefined);
      const sum = cancelled(build(z, z.origin, (arg) => convert(arg, depth + 1)));
      if (sizeOf(sum) <= 5 * LARGEST_READABLE) known.set(z, sum);
    }
    const sum = known.get(z);
    if (!sum) throw new TooLarge();
    return sum;
  };
  return (z) => {
    try {
      const sum = tidy(convert(z, 0));
      return sizeOf(sum) <= LARGEST_READABLE ? sum : undefined;
    } catch (error) {
      if (error instanceof TooLarge) return undefined;
      throw error;
    }
  };
}
