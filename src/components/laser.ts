import { identityTimes } from "../algebra/operator.ts";
import { slh } from "../algebra/slh.ts";
import { defineComponent } from "./definition.ts";
import { coupling } from "./parameters.ts";

export const laser = defineComponent({
  type: "laser",
  title: "Laser",
  summary: "Adds a coherent amplitude to a beam.",
  shelf: "Sources",
  stem: "src",
  params: { amplitude: coupling("\\alpha", "Its square is the photon flux.") },
  starter: { amplitude: 2 },
  channels: () => 1,
  model: ({ amplitude }) => slh({ L: [identityTimes(amplitude)] }),
});
