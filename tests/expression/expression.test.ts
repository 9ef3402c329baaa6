import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { jacobian } from "../../src/expression/derivative.ts";
import { readScalar } from "../../src/expression/evaluate.ts";
import { T } from "../../src/expression/real.ts";
import { parameter, valueOf } from "../../src/expression/scalar.ts";
import { compileTape } from "../../src/expression/tape.ts";
import { planTimeline, stridesBetween } from "../../src/expression/timeline.ts";
import { expectNear } from "../support.ts";

function read(text, params = {}) {
  const scope = {
    names: () => Object.keys(params),
    lookUp: (name) => (Object.hasOwn(params, name) ? params[name] : undefined),
  };
  return readScalar(text, scope, ["here"]);
}

describe("values", () => {
  test.each([
    ["sqrt(-4)", 0, 2],
    ["exp(i*pi/2)", 0, 1],
    ["(1 + 2i) / (3 - 4i)", -0.2, 0.4],
    ["-2^2", -4, 0],
    ["(-8)^(1/3)", 1, Math.sqrt(3)],
    ["i^i", Math.exp(-Math.PI / 2), 0],
    ["log(-1)", 0, Math.PI],
    ["mod(-1, 4) + 7 mod 4", 6, 0],
    ["1 < 2 <= 2 ? 5 : 6", 5, 0],
    ["asin(0.5) + acos(0.5) + atanh(tanh(0.3))", Math.PI / 2 + 0.3, 0],
    ["−1E-3 × π + 2j", -1e-3 * Math.PI, 2],
    ["2π · 1.5e-1j", 0, 0.3 * Math.PI],
    ["cos(i)", Math.cosh(1), 0],
    ["(2 + i)'", 2, -1],
    ["round(-2.5) + ceil(0.2) + max(1, 5, 2)", 3, 0],
  ])("%s", (text, re, im) => expectNear(valueOf(read(text)), { re, im }, 1e-14));

  test("a parameter shadows every name that mathjs knows", () => {
    const params = Object.fromEntries(["e", "in", "to", "sin", "null"].map((name) => [name, parameter(name, 2)]));
    expect(valueOf(read("e * in * to * sin * null", params)).re).toBe(32);
  });

  test.each([
    ["2 * g", /"g" is not defined/],
    ["constructor", /not defined/],
    ["import(1)", /not a function/],
    ["0,7", /decimal point/],
    ["2 * j", /"j" is not defined/],
    ["x = 3", /assignment/],
    ["1/0", /not a finite number/],
    ["i < 2", /real numbers/],
    ["sin(1, 2)", /takes 1 argument/],
    ["2 +", /cannot be read/],
    ["(".repeat(5000) + "1" + ")".repeat(5000), /deep/],
  ])("refuses case %#", (text, message) => expect(() => read(text)).toThrow(message));
});

test("derivatives match finite differences", () => {
  const x = parameter("x", 1);
  const { re, im } = read("sqrt(x) * exp(i*x^2) / (1 + tanh(x)) + x^x + abs(x - 5) + atan(x) + (x < 9 ? log(x) : 0)", {
    x,
  });
  const value = compileTape([x.re], [re, im]);
  const slope = compileTape([x.re], jacobian([re, im], [x.re]).flat());
  const matches = (at) =>
    slope([at]).forEach((exact, k) => expectNear(exact, (value([at + 1e-6])[k] - value([at - 1e-6])[k]) / 2e-6, 1e-6));
  fc.assert(fc.property(fc.double({ min: 0.2, max: 3, noNaN: true }), matches), { seed: 1 });
});

describe("the timeline", () => {
  const timelineOf = (text, duration) => planTimeline([read(text).re], duration, []);

  test.each([
    ["t < 100 ? 0 : t < 100.01 ? 200 : 0", [100, 100.01]],
    ["abs(t - 70) < 1e-4 ? 1 : 0", [70 - 1e-4, 70 + 1e-4]],
    ["mod(t, 90) < 1 ? 1 : 0", [1, 90, 91, 180, 181]],
  ])("finds the jumps of %s", (text, jumps) => {
    const ends = timelineOf(text, 200).map(({ end }) => end);
    for (const jump of jumps) expect(ends.some((end) => Math.abs(end - jump) < 1e-11)).toBe(true);
    expect(ends.length).toBeLessThanOrEqual(2 * jumps.length + 1);
  });

  test.each([
    ["exp(-((t - 123.4) / 0.01)^2)", 0.01 * Math.sqrt(Math.PI)],
    ["sech((t - 61.7) / 0.02)", 0.02 * Math.PI],
    ["max(0, 1 - abs(t - 33.3) / 0.05)", 0.05],
  ])("resolves the pulse %s without slowing the rest", (text, area) => {
    const evaluate = compileTape([T], [read(text).re]);
    let [integral, count] = [0, 0];
    for (const { start, step, steps } of stridesBetween(timelineOf(text, 200), 0, 200, 1)) {
      for (let k = 0; k < steps; k++) integral += step * evaluate([start + (k + 0.5) * step])[0];
      count += steps;
    }
    expectNear(integral, area, 0.01 * area);
    expect(count).toBeLessThan(1500);
  });
});
