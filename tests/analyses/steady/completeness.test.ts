import fc from "fast-check";
import { expect, test } from "vitest";
import { analyse, driven, part, photons, signChanges } from "./circuits.ts";

// Each circuit here reduces by hand to one equation in one unknown, whose roots a scan finds without Newton's method.

const between = (low, high) =>
  fc.integer({ min: 0, max: 1e6 }).map((k) => low + (high - low) * ((k * 0.6180339887 + 0.1234) % 1));
const decades = (low, high) => between(low, high).map((power) => 10 ** power);
const holds = (property, numRuns) => fc.assert(property, { seed: 7, numRuns, endOnFailure: true });

async function expectPhotons(circuit, mode, expected) {
  const { states, warnings } = await analyse(circuit, { type: "steady", observe: { n: photons(mode) } });
  expect(states.map(({ observe }, k) => observe.n.re / expected[k])).toEqual(expected.map(() => expect.closeTo(1, 6)));
  expect(warnings).toEqual([]);
}

test("a Kerr cavity, at any amplitude, rate and detuning", () =>
  holds(
    fc.asyncProperty(
      decades(-6, 10),
      decades(-4, 8),
      decades(-0.3, 3),
      between(0, 1.2),
      async (unit, kappa, d, fill) => {
        const flux = (n) => n * ((n - d) ** 2 + 0.25);
        const drive = flux(d / 3) * fill ** 4 + 1e-3;
        const cavity = part("kerr", { kappa, detuning: -d * kappa, chi: kappa / unit });
        const expected = signChanges((n) => flux(n) - drive, 1e-12, 1e4).map((n) => n * unit);
        await expectPhotons(driven(cavity, Math.sqrt(drive * unit * kappa)), "c.a", expected);
      },
    ),
    40,
  ));

test.each([
  [2, 40],
  [3, 12],
])("a chain of %i Kerr modes that exchange photons", (length, runs) =>
  holds(
    fc.asyncProperty(
      fc.array(between(-6, -1), { minLength: length, maxLength: length }),
      between(0.5, 3),
      between(1, 7),
      decades(-4, 8),
      async (detunings, g, drive, unit) => {
        // With the last amplitude chosen, each mode's equation gives the one before it, and the first gives the drive.
        const flux = (n) => {
          let [re, im, nextRe, nextIm] = [Math.sqrt(n), 0, 0, 0];
          for (let k = length - 1; k >= 0; k--) {
            const shift = detunings[k] + re * re + im * im;
            [re, im, nextRe, nextIm] = [
              -(shift * re + 0.25 * im) / g - nextRe,
              -(shift * im - 0.25 * re) / g - nextIm,
              re,
              im,
            ];
          }
          return (g * g * (re * re + im * im)) / 0.5;
        };
        const names = detunings.map((_, k) => `m${k}`);
        const terms = names.map(
          (m, k) => `${detunings[k]} * ${m}' * ${m} + ${0.5 / unit} * ${m}' * ${m}' * ${m} * ${m}`,
        );
        const hops = names.slice(1).map((m, k) => `${g} * (${m}' * m${k} + m${k}' * ${m})`);
        const chain = part("custom", {
          modes: Object.fromEntries(names.map((m) => [m, "boson"])),
          L: names.map((m) => `sqrt(0.5) * ${m}`),
          H: [...terms, ...hops].join(" + "),
        });
        const expected = signChanges((n) => flux(n) - drive ** 2, 1e-8, 100).map((n) => n * unit);
        await expectPhotons(driven(chain, drive * Math.sqrt(unit)), `c.${names.at(-1)}`, expected);
      },
    ),
    runs,
  ),
);

test("an optomechanical cavity, whose mirror acts as a Kerr medium", () =>
  holds(
    fc.asyncProperty(
      decades(-5, -1),
      decades(-1, 2),
      between(0, 8),
      between(0.2, 6),
      async (eta, frequency, detuning, drive) => {
        const gamma = frequency * 1e-4;
        const pull = (2 * eta ** 2 * frequency) / (frequency ** 2 + gamma ** 2 / 4);
        const expected = signChanges((n) => n * ((detuning - n) ** 2 + 0.25) - drive ** 2, 1e-8, 100).map(
          (n) => n / pull,
        );
        const cavity = part("optomech", { kappa: 1, detuning, frequency, eta, gamma });
        await expectPhotons(driven(cavity, drive / Math.sqrt(pull)), "c.a", expected);
      },
    ),
    25,
  ));

test("a two-way ring driven from both sides", () =>
  holds(
    fc.asyncProperty(between(-6, -0.5), between(0.3, 3), decades(-2, 6), async (detuning, drive, unit) => {
      const flux = (n, other) => n * ((detuning + n + 2 * other) ** 2 + 0.25);
      const symmetric = signChanges((n) => flux(n, n) - drive ** 2, 1e-6, 100);
      // Unequal n₁ and n₂ are two roots of n ((Δ + 2s − n)² + ¼) = flux, where s = n₁ + n₂. The third is 2Δ + 3s.
      const product = (s) => (detuning + 2 * s) ** 2 + 0.25 - s * (2 * detuning + 3 * s);
      const broken = signChanges((s) => product(s) * (2 * detuning + 3 * s) - drive ** 2, 1e-6, 100)
        .filter((s) => product(s) > 0 && s * s > 4 * product(s))
        .flatMap((s) => [1, -1].map((sign) => (s + sign * Math.sqrt(s * s - 4 * product(s))) / 2));
      const amplitude = drive * Math.sqrt(unit);
      const ring = driven(part("kerr-ring", { kappa: 1, detuning, chi: 1 / unit }), amplitude, amplitude);
      await expectPhotons(
        ring,
        "c.a",
        [...symmetric, ...broken].sort((a, b) => a - b).map((n) => n * unit),
      );
    }),
    40,
  ));
