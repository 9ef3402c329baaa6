import { cPeer, fastest, report, runInline } from "./measure.ts";

const [TRAJECTORIES, STEPS, DT] = [1024, 100_000, 0.02];

/** The problem of `peers/kerr.c`, whose shift −0.7022 + 0.0022 |α|² holds the ordering correction. */
const kerrCavity = {
  components: {
    src: { type: "laser", params: { amplitude: 8 } },
    cav: { type: "kerr", params: { kappa: 1, detuning: -0.7, chi: 0.0022 } },
  },
  wires: [["src.out1", "cav.in1"]],
  analyses: {
    main: { type: "wigner", observe: { n: "cav.a' * cav.a" }, times: [STEPS * DT], dt: DT, trajectories: TRAJECTORIES },
  },
};

export async function run() {
  const { seconds, value } = await fastest(() => runInline(kerrCavity));
  const rate = (TRAJECTORIES * STEPS) / seconds / 1e6;
  report(`Kerr cavity, ⟨|α|²⟩ = ${(value.observe.n.mean[0].re + 0.5).toFixed(1)}`, rate, "M steps/s");
  const peer = cPeer("kerr.c", ["-O2"], STEPS / 4);
  if (peer) report(`against C at -O2 (${peer[0]} M steps/s, ${peer[1]})`, rate / peer[0], "times", { atLeast: 3 });
}
