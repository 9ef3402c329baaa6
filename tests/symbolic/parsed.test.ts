import katex from "katex";
import { expect, test } from "vitest";
import { parseExpression } from "../../src/expression/parse.ts";
import { expressionTex } from "../../src/symbolic/parsed.ts";

const tex = (text, options) => expressionTex(parseExpression(text, []), options);

test.each([
  ["sqrt(kappa) / 2", String.raw`\frac{\sqrt{\kappa}}{2}`],
  ["a - (b - c)", String.raw`a - \left(b - c\right)`],
  ["-a^2", "-a^{2}"],
  ["(-a)^2", String.raw`\left(-a\right)^{2}`],
  ["-a * b", String.raw`-a\,b`],
  ["(-a + b) * c", String.raw`\left(-a + b\right)\,c`],
  ["a * -b", String.raw`a\,\left(-b\right)`],
  ["2 * 3", String.raw`2 \cdot 3`],
  ["x / 2i", String.raw`\frac{x}{2\,i}`],
  ["2 <= t < 5", String.raw`2 \le t < 5`],
  ["z'", "z^{*}"],
])("%s keeps its meaning", (text, expected) => expect(tex(text)).toBe(expected));

test("a prime on an operator is its adjoint", () => {
  expect(tex("a'^2", { operator: true })).toBe(String.raw`\left(a^{\dagger}\right)^{2}`);
});

test.each(["cav.a' * in_1.b_x", "t < 5 and not x ? 1e-9 : my_f(_, κ2)", "$x + a$b", "exp(i)^2 mod Delta__"])(
  "KaTeX accepts %s",
  (text) => expect(() => katex.renderToString(tex(text), { strict: "ignore" })).not.toThrow(),
);
