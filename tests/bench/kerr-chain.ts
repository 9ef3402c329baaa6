/**
 * A cascade of driven Kerr cavities. With one, it is the problem of `peers/kerr.c`, whose shift −0.7022 + 0.0022 |α|²
 * holds the ordering correction.
 */
export function kerrChain(cavities, steps, trajectories) {
  // Light crosses the whole chain at once, so its fastest rate grows with its length.
  const dt = Math.min(0.02, 1 / cavities);
  const names = Array.from({ length: cavities }, (_, k) => `c${k}`);
  const cavity = { type: "kerr", params: { kappa: 1, detuning: -0.7, chi: 0.0022 } };
  return {
    components: {
      src: { type: "laser", params: { amplitude: 8 } },
      ...Object.fromEntries(names.map((name) => [name, cavity])),
    },
    wires: names.map((name, k) => [`${names[k - 1] ?? "src"}.out1`, `${name}.in1`]),
    analyses: {
      main: {
        type: "wigner",
        observe: { n: "c0.a' * c0.a" },
        times: [steps * dt],
        dt,
        trajectories,
        precision: "single",
      },
    },
  };
}
