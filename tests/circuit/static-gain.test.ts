import { expect, test } from "vitest";
import { analyse, expectNear } from "../support.ts";

/** The component `x` inside a beamsplitter loop, after which a cavity filters the light. */
const looped = (x, turn) => ({
  components: {
    src: { type: "laser", params: { amplitude: "0.7 + 0.2i" } },
    bs: { type: "beamsplitter", params: { theta: 0.3 } },
    x,
    ph: { type: "phase", params: { phi: turn } },
    cav: { type: "cavity", params: { kappa: 1, detuning: 0.4 } },
  },
  wires: [
    ["src.out1", "bs.in1"],
    ["bs.out1", "x.in1"],
    ["x.out1", "ph.in1"],
    ["ph.out1", "bs.in2"],
    ["bs.out2", "cav.in1"],
  ],
});
const observe = { a: "cav.a", n: "cav.a' * cav.a", aa: "cav.a^2" };
const squeezed = looped({ type: "squeezer", params: { r: "log(1.5)", phi: 0.8 } }, 1);

test("a squeezer in a loop is the limit of a fast OPO", async () => {
  const fast = looped({ type: "opo", params: { kappa: 1e6, epsilon: "1e5 * exp(0.8i)" } }, "1 + pi");
  const [got, want] = await Promise.all(
    [squeezed, fast].map((circuit) => analyse(circuit, { type: "linear", observe })),
  );
  for (const name of Object.keys(observe)) expectNear(got.observe[name], want.observe[name], 1e-4);
});

test("it runs in the Wigner method, and is refused by slh", async () => {
  const { observe: want } = await analyse(squeezed, { type: "linear", observe });
  const { observe: got } = await analyse(squeezed, { type: "wigner", observe, times: [20], trajectories: 20_000 });
  for (const name of Object.keys(observe)) expectNear(got[name].mean[0], want[name], 4 * got[name].stderr[0]);
  await expect(analyse(squeezed, { type: "slh" })).rejects.toThrow(/"x" is a static squeezer.*fast "opo"/);
});
