import { fastest, pythonPeer, report, runInline } from "./measure.ts";

/** The problem of `peers/mesolve.py`. */
const twoCavities = {
  components: {
    c: {
      type: "custom",
      params: {
        modes: { a: "boson", b: "boson" },
        L: ["a + b", "0.3 * a", "0.3 * b"],
        H: "-0.5 * (a'*a + b'*b) + 0.15 * (a'^2 * a^2 + b'^2 * b^2) + 0.5i * (a'*b - b'*a) + i * (a - a') + i * (b - b')",
      },
    },
  },
  analyses: {
    main: {
      type: "master",
      observe: { n: "c.a' * c.a" },
      times: { from: 0, to: 10, points: 101 },
      levels: { "c.a": 15, "c.b": 15 },
    },
  },
};

const oneCavity = {
  components: {
    src: { type: "laser", params: { amplitude: 3 } },
    cav: { type: "kerr", params: { kappa: 1, detuning: -1.5, chi: 0.06 } },
  },
  wires: [["src.out1", "cav.in1"]],
  analyses: { main: { type: "master", mode: "cav.a", levels: { "cav.a": 60 } } },
};

export async function run() {
  const { seconds, value } = await fastest(() => runInline(twoCavities));
  report(`two Kerr cavities, last ⟨n⟩ = ${value.observe.n.mean.at(-1).re.toFixed(6)}`, seconds, "s");
  const peer = pythonPeer("mesolve.py");
  if (peer)
    report(`against QuTiP's mesolve (${peer[0].toFixed(2)} s, ${peer[1].toFixed(6)})`, peer[0] / seconds, "times", {
      atLeast: 4,
    });
  const steady = await fastest(() => runInline(oneCavity), 5);
  report("steady state and Wigner function, 60 levels", 1000 * steady.seconds, "ms", { atMost: 100 });
}
