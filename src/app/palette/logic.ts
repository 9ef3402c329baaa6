/** The logic shelf. Its netlists are those of the ripple counter example, which is built of them all. */
import counterText from "../../examples/ripple-counter.json?raw";
import { clip } from "../../scenario/edit/clipping.ts";
import { checkScenario } from "../../scenario/parse.ts";
import type { Offer } from "./catalogue.ts";

const TITLES = {
  clock: "Clock",
  andGate: "And gate",
  inverter: "Inverter",
  nand: "NAND gate",
  latch: "SR latch",
  dLatch: "D latch",
  flipFlop: "Flip-flop",
};

const counter = checkScenario(JSON.parse(counterText));

export const LOGIC: readonly Offer[] = Object.entries(TITLES).map(([type, title]) => {
  // A clipping of one instance holds its definition and just those that it needs.
  const { subcircuits = {} } = clip({ ...counter, components: { gate: { type } } }, [], ["gate"]);
  return { type, title, summary: subcircuits[type].description ?? title, shelf: "Logic", subcircuits };
});
