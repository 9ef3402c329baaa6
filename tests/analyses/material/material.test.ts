import { describe, expect, it } from "vitest";
import { analyse } from "../../support.ts";

const run = (material, wavelength = 1.55, circuit = {}) => analyse(circuit, { type: "material", material, wavelength });

describe("material", () => {
  it("takes a constant index, also from a parameter", async () => {
    expect(await run("n", 1, { params: { n: 2 } })).toMatchObject({ index: 2, groupIndex: 2, n2: 0, warnings: [] });
  });

  it("borrows only a fit, and takes stated values over computed ones", async () => {
    const { index } = await run("Si");
    expect(await run({ index: "Si", n2: 4e-14 })).toMatchObject({ index, n2: 4e-14, tpa: 0, thermal: 0 });
    expect((await run({ index: 3.4, gap: 1.42, mass: 0.066, tpa: 1e-9 })).tpa).toBe(1e-9);
  });

  it("scales silicon's carriers as λ² beyond their last fit", async () => {
    expect((await run("Si", 8)).fca / (await run("Si", 4)).fca).toBeCloseTo(4, 10);
  });

  it("levels off far below a gap", async () => {
    const wide = { index: 2, gap: 6, mass: 0.3 };
    expect((await run(wide, 1000)).n2 / (await run(wide, 4)).n2).toBeCloseTo(1, 1);
  });

  it("warns outside a fit and near a band edge", async () => {
    expect((await run("Si", 1.3)).warnings).toEqual([expect.stringContaining("1.36 to 11 µm")]);
    expect((await run("GaAs", 0.93)).warnings.join()).toMatch(/band edge/);
  });

  it.each([
    ["GaAs", 0.8, /above the gap/],
    ["SiO2", 9.5, /no real, positive index/],
    ["sio2", 1, /Did you mean "SiO2"/],
    [{ index: 3, gap: 1.4 }, 1.55, /Add "mass"/],
  ])("refuses %j at %f µm", async (material, wavelength, message) => {
    await expect(run(material, wavelength)).rejects.toThrow(message);
  });
});
