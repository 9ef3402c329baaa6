import { fastest, pythonPeer, report, runInline } from "./measure.ts";

const TRAJECTORIES = 100;

/** The problem of `peers/mcsolve.py`, whose tolerance of 1e-6 a step is looser than the engine's. */
const coupledCavities = (detection) => ({
  components: {
    sys: {
      type: "custom",
      params: {
        modes: { a: "boson", b: "boson" },
        L: ["a + b", "0.3 * a", "0.3 * b"],
        H: "-0.5*(a'*a + b'*b) + 0.15*(a'*a'*a*a + b'*b'*b*b) + 0.5i*(a'*b - b'*a) + 1i*(a - a') + 1i*(b - b')",
      },
    },
  },
  analyses: {
    main: {
      type: "trajectories",
      detection,
      observe: { n: "sys.a' * sys.a" },
      times: { from: 0, to: 10, points: 101 },
      levels: { "sys.a": 15, "sys.b": 15 },
      trajectories: TRAJECTORIES,
    },
  },
});

async function rateOf(detection, repeats) {
  const { seconds, value } = await fastest(() => runInline(coupledCavities(detection)), repeats);
  const { mean, stderr } = value.observe.n;
  const label = `${detection}, ⟨n⟩ = ${mean.at(-1).re.toFixed(2)} ± ${stderr.at(-1).toFixed(2)}`;
  report(label, TRAJECTORIES / seconds, "runs/s");
  return TRAJECTORIES / seconds;
}

export async function run() {
  const rate = await rateOf("counting", 3);
  const peer = pythonPeer("mcsolve.py", TRAJECTORIES);
  if (peer) {
    const label = `against QuTiP's mcsolve (${peer[1].toFixed(2)} ± ${peer[2].toFixed(2)})`;
    report(label, (rate * peer[0]) / TRAJECTORIES, "times", { atLeast: 4 });
  }
  await rateOf("homodyne", 1);
}
