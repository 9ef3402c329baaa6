import { slh } from "../algebra/slh.ts";
import { neg, ONE, rootOfRate, sub } from "../expression/scalar.ts";
import { real } from "../fields/values.ts";
import { defineComponent } from "./definition.ts";

export const loss = defineComponent({
  type: "loss",
  title: "Loss",
  summary: "Attenuates a beam, and lets vacuum in.",
  shelf: "Linear optics",
  stem: "loss",
  params: {
    transmission: real({ tex: "T", summary: "The share of the power that passes.", min: 0, max: 1, default: 1 }),
  },
  starter: { transmission: 0.9 },
  channels: () => 1,
  model({ transmission }) {
    const [c, s] = [rootOfRate(transmission), rootOfRate(sub(ONE, transmission))];
    return slh({
      S: [
        [c, neg(s)],
        [s, c],
      ],
    });
  },
});
