import { dagger, plus, scaled } from "../algebra/operator.ts";
import { slh } from "../algebra/slh.ts";
import { list } from "../fields/collections.ts";
import { complex } from "../fields/values.ts";
import { LIMITS } from "../input/limits.ts";
import { defineComponent } from "./definition.ts";
import { lengthOf, rate, shift } from "./parameters.ts";
import { energy, warmBath } from "./terms.ts";

export const spring = defineComponent({
  type: "spring",
  title: "Spring",
  summary: "A mirror on a spring in a warm bath, whose position is written on each beam that meets it.",
  shelf: "Control",
  stem: "mirror",
  params: {
    frequency: shift("\\Omega", "The mechanical frequency."),
    K: list(complex({ initial: 1 }), {
      tex: "K",
      summary: "The coupling of the position to each channel.",
      lone: true,
      most: LIMITS.channels,
      default: 0,
    }),
    damping: rate("\\gamma", "The mechanical damping: Q = Ω/γ."),
    n: rate("\\bar n", "The occupation of the bath."),
  },
  starter: { frequency: 100, K: [1, -1], damping: 0.01, n: 10 },
  channels: (raw) => lengthOf(raw.K),
  modes: () => ({ b: "boson" }),
  model: ({ frequency, K, damping, n }, { modes: { b } }) =>
    slh({ L: [...K.map((k) => scaled(k, plus(b, dagger(b)))), ...warmBath(damping, n, b)], H: energy(frequency, b) }),
});
