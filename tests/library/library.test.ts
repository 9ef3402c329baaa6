import { expect, test } from "vitest";
import * as library from "../../src/library/index.ts";

const { concatenate, feedback, runAnalysis, series, system } = library;

test("the released names are all there, and no others", () => {
  expect(Object.keys(library).toSorted().join(" ")).toBe(
    "ScenarioError checkScenario concatenate feedback parseScenario runAnalysis series system",
  );
});

test("the products give the model of the same circuit drawn with wires", async () => {
  const products = series(
    system({ L: [2] }),
    system({ S: [["exp(0.3i)"]] }),
    system({ modes: { a: "boson" }, L: ["sqrt(3) * a"], H: "0.5 * a' * a" }),
  );
  const drawn = await runAnalysis(
    {
      format: 1,
      components: {
        src: { type: "laser", params: { amplitude: 2 } },
        turn: { type: "phase", params: { phi: 0.3 } },
        cav: { type: "cavity", params: { kappa: 3, detuning: 0.5 } },
      },
      wires: [
        ["src.out1", "turn.in1"],
        ["turn.out1", "cav.in1"],
      ],
      analyses: { model: { type: "slh" } },
    },
    "model",
  );
  expect(Object.keys(products.H)).toHaveLength(3);
  for (const [key, { re, im }] of Object.entries(drawn.H)) {
    expect(products.H[key.replaceAll("cav.", "")]).toEqual({ re: expect.closeTo(re, 12), im: expect.closeTo(im, 12) });
  }
});

test("a qubit keeps its algebra through a product", () => {
  // An atom before a mirror: H = Im(e^{iφ}) s†s.
  const atom = system({ modes: { s: "qubit" }, L: ["s"] });
  const { H } = series(atom, system({ S: [["i"]] }), atom);
  expect(H).toEqual({ "s' s": { re: 1, im: 0 } });
});

test.each([
  [() => system({ S: [[0.5]] }), /not unitary/],
  [() => system({ S: [[1]], L: [0, 0] }), /2 by 2/],
  [() => system({ modes: { a: "boson" }, H: "a" }), /not Hermitian/],
  [() => system({ L: ["sin(t)"] }), /cannot depend on t/],
  [() => system({ modes: { a: "fermion" } }), /modes\.a/],
  [() => concatenate(system({ modes: { a: "boson" } }), system({ modes: { a: "qubit" } })), /Rename one/],
  [() => feedback(system({ L: [0, 0] }), 2, 0), /no channel 2/],
  [() => feedback(system({ L: [0, 0] }), 0, 0), /singular/],
])("bad system %# is refused with a reason", (action, reason) => expect(action).toThrow(reason));

test("an unknown parameter and an aborted signal reject the run", async () => {
  const scenario = { format: 1, params: { drive: 1 }, analyses: { model: { type: "slh" } } };
  await expect(runAnalysis(scenario, "model", { params: { driv: 2 } })).rejects.toThrow(/"drive"/);
  await expect(runAnalysis(scenario, "model", { signal: AbortSignal.abort("no") })).rejects.toBe("no");
});
