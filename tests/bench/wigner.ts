import counter from "../../src/examples/ripple-counter.json";
import latch from "../../src/examples/kerr-latch.json";
import { kerrChain } from "./kerr-chain.ts";
import { cPeer, fastest, pythonPeer, report, runInline } from "./measure.ts";

const [TRAJECTORIES, STEPS] = [1024, 100_000];

const PEERS = {
  NumPy: () => pythonPeer("kerr.py", "numpy", STEPS / 4),
  Numba: () => pythonPeer("kerr.py", "numba", STEPS / 4),
  "C at -O2": () => cPeer("kerr.c", ["-O2"], STEPS / 4),
  "vectorised C": () => cPeer("kerr.c", ["-Ofast", "-march=native", "-mprefer-vector-width=512"], STEPS),
};

/** Times the example's first analysis of a type, with more trajectories. */
async function reportExample(label, example, type, changes, durationOf) {
  const main = { ...Object.values(example.analyses).find((spec) => spec.type === type), ...changes };
  const { seconds, value } = await fastest(() => runInline({ ...example, analyses: { main } }));
  const steps = (main.trajectories * durationOf(main, value)) / value.dt;
  report(`${label}, ${main.trajectories} trajectories in ${seconds.toFixed(2)} s`, steps / seconds / 1e6, "M steps/s");
}

export async function run() {
  const { seconds, value } = await fastest(() => runInline(kerrChain(1, STEPS, TRAJECTORIES)));
  const rate = (TRAJECTORIES * STEPS) / seconds / 1e6;
  const { mean, stderr } = value.observe.n;
  report(`Kerr cavity, ⟨|α|²⟩ = ${(mean[0].re + 0.5).toFixed(1)} ± ${stderr[0].toFixed(1)}`, rate, "M steps/s");
  for (const [name, measure] of Object.entries(PEERS)) {
    const peer = measure();
    const goal = name === "C at -O2" ? { atLeast: 6 } : undefined;
    if (peer) report(`against ${name} (${peer[0]} M steps/s, ${peer[1]})`, rate / peer[0], "times", goal);
  }
  await reportExample("latch", latch, "switching", { trajectories: 1024 }, (spec) => spec.discard + spec.duration);
  await reportExample("counter", counter, "wigner", { trajectories: 64 }, (_, { times }) => times.at(-1));
}
