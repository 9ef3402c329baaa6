import { createInlineEngine } from "../../../src/runtime/inline.ts";
import { checkScenario } from "../../../src/scenario/parse.ts";

export const laser = (amplitude) => ({ type: "laser", params: { amplitude } });
export const part = (type, params) => ({ type, params });
export const photons = (mode) => `${mode}' * ${mode}`;

/** One component `c`, with a laser on each of its first inputs. */
export const driven = (component, ...amplitudes) => ({
  components: { ...Object.fromEntries(amplitudes.map((amplitude, k) => [`src${k}`, laser(amplitude)])), c: component },
  wires: amplitudes.map((_, k) => [`src${k}.out1`, `c.in${k + 1}`]),
});

export const scenarioOf = (circuit, main) => checkScenario({ format: 1, ...circuit, analyses: { main } });

export async function analyse(circuit, main) {
  const { result, figures } = await createInlineEngine().run(scenarioOf(circuit, main), "main", { figures: true });
  return { ...result, figures };
}

export const bistable = driven(part("kerr", { kappa: [0.8, 0.2], detuning: -1.6, chi: 0.0085 }), 9);

/** Where f changes sign between `low` and `high`, by a fine logarithmic scan and bisection. */
export function signChanges(f, low, high, points = 20_000) {
  const roots = [];
  for (let k = 0; k < points; k++) {
    let [a, b] = [k, k + 1].map((j) => low * (high / low) ** (j / points));
    if (f(a) > 0 === f(b) > 0) continue;
    for (let j = 0; j < 50; j++) [a, b] = f(a) > 0 === f((a + b) / 2) > 0 ? [(a + b) / 2, b] : [a, (a + b) / 2];
    roots.push(a);
  }
  return roots;
}
