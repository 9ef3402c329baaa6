import { expect, test } from "vitest";
import { loadExample } from "../../src/examples/index.ts";
import { analyse, driven, expectNear } from "../support.ts";

const ends = (name, ...channels) => channels.map((k) => [`${name}.in${k}`, `${name}.out${k}`]);
const run = (circuit, pairs, omega = [0]) => analyse(circuit, { type: "reciprocity", pairs, omega });
const lone = (type, params) => ({ components: { cav: { type, params } } });

test("a circulator passes one way only, and is found out from any frequency", async () => {
  const circuit = await loadExample("circulator");
  const at = (phi, omega) => run({ ...circuit, params: { g: 0.5, phi } }, ends("circ", 1, 2, 3), omega);
  const [T] = (await at("pi / 2", [0])).transfer;
  const sizes = [T[0][1], T[1][0]].map(({ re, im }) => Math.hypot(re, im));
  expectNear(Math.min(...sizes), 0, 1e-12);
  expectNear(Math.max(...sizes), 1, 1e-12);
  expect((await at(0.01, [1e9])).reciprocal).toBe(false);
  expect((await at(0, [0])).reciprocal).toBe(true);
});

test("a mode that no light reaches does no harm on its resonance", async () => {
  const { transfer } = await run(lone("passive", { coupling: [[1, 0]] }), ends("cav", 1));
  expectNear(transfer[0][0][0], -1, 1e-12);
});

test("N atoms block a cavity: T = 1 − κ/(κ/2 + Ng²/γ⊥)", async () => {
  const atoms = lone("atom-cavity", { kappa: [2], g: 0.5, atoms: 4, gammaParallel: 0.2, gammaNr: 0.4 });
  expectNear((await run(atoms, ends("cav", 1))).transfer[0][0][0], 1 - 2 / 3, 1e-12);
});

test("static optics need no modes", async () => {
  expect((await run(lone("beamsplitter", { theta: 0.5 }), ends("cav", 1, 2))).reciprocal).toBe(false);
});

test("pairs must be open, in order and distinct", async () => {
  const circuit = driven(1, "cavity", { kappa: [1, 1] });
  await expect(run(circuit, ends("cav", 1))).rejects.toThrow(/is wired/);
  await expect(run(circuit, [["cav.out2", "cav.in2"]])).rejects.toThrow(/\[input, output\]/);
  await expect(run(circuit, ends("cav", 2, 2))).rejects.toThrow(/two pairs/);
});
