import { expect, test } from "vitest";
import { roundTicks } from "../../src/formats/plotly/twin-axes.ts";
import { formatPhysical } from "../../src/components/physical.ts";
import { createInlineEngine } from "../../src/runtime/inline.ts";
import { analyse, expectNear } from "../support.ts";

const scale = { rate: 1e11, wavelength: 1.55 };
const lit = (params) => ({ components: { src: { type: "laser", params } } });

test("a milliwatt at 1.55 µm is 7.8e15 photons a second", async () => {
  const { L } = await analyse({ ...lit({ power: 1e-3, phase: "pi/2" }), scale }, { type: "slh" });
  expectNear(L["src.out1"][1], { re: 0, im: Math.sqrt(7.80288e15 / 1e11) }, 1e-3);
});

test("plots gain axes in picoseconds and milliwatts", async () => {
  const main = { type: "wigner", noise: false, fields: { out: "src.out1" }, times: [0, 10, 20] };
  const { figures } = await createInlineEngine().run(
    { format: 1, ...lit({ power: 5e-3 }), scale, analyses: { main } },
    "main",
    { figures: true },
  );
  const [{ x, y, layers }] = figures;
  expect([x.twin.label, y.twin.label]).toEqual(["(ps)", "power (mW)"]);
  expectNear(20 * x.twin.factor, 200, 1e-9);
  expectNear(layers[0].y[1] * y.twin.factor, 5, 1e-9);
});

test("read-outs and ticks are round", () => {
  expect(formatPhysical(2 * Math.PI, "frequency", scale)).toBe("100 GHz");
  expect(formatPhysical(1, "flux", { rate: 1 })).toBeUndefined();
  expect(roundTicks(-13, 410, false)).toEqual([0, 100, 200, 300, 400]);
});

test.each([
  [lit({ power: 1 }), /needs the scenario's physical scale/],
  [{ ...lit({ power: 1, amplitude: 2 }), scale }, /both an amplitude and a power/],
  [{ ...lit({}), scale: { rate: 0 } }, /scale\.rate: .*greater than 0/],
])("refuses %#", (circuit, message) => expect(analyse(circuit, { type: "slh" })).rejects.toThrow(message));
