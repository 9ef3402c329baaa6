import { expect, test } from "vitest";
import { dagger, minus } from "../../src/algebra/operator.ts";
import { buildCircuit } from "../../src/circuit/circuit.ts";
import { COMPONENTS } from "../../src/components/registry.ts";
import { conj, magnitude, mul, sub, sum, valueOf } from "../../src/expression/scalar.ts";
import { expectNear } from "../support.ts";

const modelOf = ({ type, starter }) =>
  buildCircuit({ format: 1, components: { x: { type, params: starter } }, analyses: {} }).parts[0].model;

/** SS† − CC† = 1 for out = S · in + C · in†. Without C that is unitarity, and holds for hidden channels too. */
test.each(COMPONENTS)("$type keeps the commutators of its outputs", (definition) => {
  const { S, conjugate } = modelOf(definition);
  const overlap = (M, j, k) => sum(M[j].map((entry, m) => mul(entry, conj(M[k][m]))));
  const rows = [...S.keys()].slice(0, conjugate && definition.channels(definition.starter));
  for (const j of rows) {
    for (const k of rows) {
      const commutator = conjugate ? sub(overlap(S, j, k), overlap(conjugate, j, k)) : overlap(S, j, k);
      expectNear(valueOf(commutator), Number(j === k), 1e-12);
    }
  }
});

test.each(COMPONENTS)("$type has a Hermitian H, and an L for each port", (definition) => {
  const { H, L } = modelOf(definition);
  for (const { coefficient } of minus(H, dagger(H)).values()) expect(magnitude(coefficient)).toBeLessThan(1e-12);
  expect(L.length).toBeGreaterThanOrEqual(definition.channels(definition.starter));
});

test.each(COMPONENTS)("$type counts its ports whatever its parameters hold", (definition) => {
  for (const junk of [null, "x", -1, [], [[]], {}]) {
    const raw = Object.fromEntries(Object.keys(definition.params).map((key) => [key, junk]));
    expect(definition.channels(raw)).toBeGreaterThanOrEqual(0);
    expect(() => definition.modes?.(raw)).not.toThrow();
  }
});
