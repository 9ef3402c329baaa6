import { expect, test } from "vitest";
import { photonEnergy } from "../../src/components/physical.ts";
import { loadExample } from "../../src/examples/index.ts";
import { createInlineEngine } from "../../src/runtime/inline.ts";
import { checkScenario } from "../../src/scenario/parse.ts";
import { analyse, expectNear } from "../support.ts";

const engine = createInlineEngine();
const type = "cavity-design";
const ring = {
  type,
  material: "Si",
  wavelength: 1.55,
  volume: 20,
  Q: 250000,
  absorption: 0.1,
  surfaceVelocity: 0.24,
  size: 0.35,
};

/** Runs the design, and presses the button whose label matches. */
async function press(label, design, rest = {}) {
  const { result, figures } = await engine.run(checkScenario({ format: 1, ...rest, analyses: { design } }), "design", {
    figures: true,
  });
  const { scenario } = figures[0].actions.find((action) => label.test(action.label));
  return { result, scenario: checkScenario(scenario) };
}

const watts = (slider) => ({ n: 1e-9, µ: 1e-6, m: 1e-3 })[slider.label.at(-3)] ?? 1;
const expectRatio = (got, want) => expectNear(got / want, 1, 1e-4);

test.each([4e-14, -4e-14])("a Kerr cavity with n2 = %s folds at the powers of the closed form", async (n2) => {
  const { result, scenario } = await press(/Kerr/, { ...ring, material: { index: 3, n2 } });
  const { linewidth, kappa, chi } = result;
  expect(Math.sign(chi)).toBe(-Math.sign(n2));
  // With x = |χ|n/linewidth and a detuning of 3/2, the drive x(1/4 + (x − 3/2)²) turns at x = 1 ± 1/√6.
  const unit = (photonEnergy(1.55) * linewidth ** 3) / (kappa * Math.abs(chi));
  const powers = [1 + 6 ** -0.5, 1 - 6 ** -0.5].map((x) => unit * x * (0.25 + (x - 1.5) ** 2));
  const { folds } = (await engine.run(scenario, "branches")).result;
  expect(folds).toHaveLength(2);
  folds.forEach(({ at }, k) => expectRatio(at * watts(scenario.params.power), powers[k]));
});

test.each([undefined, { rate: 1e12 }])(
  "the switching power holds the switching photons, at the scale %o",
  async (scale) => {
    const { result, scenario } = await press(/free-carrier/, ring, scale && { scale });
    const { power, photons, direction } = result.switching;
    expect((await engine.run(scenario, "branches")).result.folds).toHaveLength(2);
    const params = {
      power: power / watts(scenario.params.power),
      Delta: (-direction * result.linewidth) / scenario.scale.rate,
    };
    const { states } = await analyse({ ...scenario, params }, { type: "steady", observe: { n: "cav.a' * cav.a" } });
    expectRatio(Math.max(...states.map(({ observe }) => observe.n.re)), photons);
  },
);

test("the OPO starts to oscillate at the design's threshold", async () => {
  const design = {
    type,
    material: "LiNbO3",
    wavelength: 1.55,
    volume: 500,
    Q: 1e6,
    pumpQ: 2e5,
    chi2: 34,
    absorption: 0.01,
  };
  const { result, scenario } = await press(/OPO/, design, { scale: { rate: 1e9 } });
  const { pump } = scenario.params;
  const { pitchforks } = await analyse(scenario, {
    type: "continuation",
    param: "pump",
    from: pump.value,
    to: pump.max,
  });
  expectRatio(pitchforks[0].at * watts(pump), result.opo.threshold);
  expect(Math.min(...(await engine.run(scenario, "squeezing")).result.noiseMin)).toBeLessThan(0.7);
});

test("a circuit keeps its scale and components, and an update keeps the detuning", async () => {
  const components = { cav: { type: "free-carrier", params: { kappa: 1, detuning: -2 }, position: { x: 0, y: 0 } } };
  const circuit = { components, scale: { rate: 1e9, wavelength: 1.3 } };
  const { result, scenario } = await press(/Use in circuit/, ring, circuit);
  expect(scenario).toMatchObject(circuit);
  expect(Object.keys(scenario.components)).toEqual(["cav", "cav2"]);
  expect(result.warnings).toEqual([expect.stringContaining("1.3 µm")]);
  const updated = (await press(/Update/, ring, circuit)).scenario;
  expect(updated.components.cav.params).toEqual({ ...scenario.components.cav2.params, detuning: -2 });
});

test("designs that cannot be built are refused", async () => {
  await expect(analyse({}, { ...ring, Q: 1e7 })).rejects.toThrow(/limits Q to 1410000/);
  await expect(analyse({}, { ...ring, volume: 1e-320 })).rejects.toThrow(/overflow/);
  expect((await analyse({}, { ...ring, surfaceVelocity: 0 })).warnings).toEqual([
    expect.stringContaining("never escape"),
  ]);
});

test.each(["gaas-switch", "silicon-ring"])("the cavity of %s is the one that it designs", async (name) => {
  const example = await loadExample(name);
  const { figures } = await engine.run(example, "design", { figures: true });
  const { scenario } = figures[0].actions.find(({ label }) => label === "Update cav");
  const steady = { type: "steady", observe: { N: "cav.N" } };
  const carriers = async ({ components, ...rest }) => {
    const lit = { ...rest, components: { ...components, src: { type: "laser", params: { power: 1e-3 } } } };
    return (await analyse(lit, steady)).states[0].observe.N.re;
  };
  expectRatio(await carriers(example), await carriers(scenario));
});
