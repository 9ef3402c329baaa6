import { canvas, expect, openScenario, plottedCurves, test } from "./studio.ts";

test("an empty canvas offers a driven cavity, whose link reads on a phone", async ({ page }) => {
  await openScenario(page, {});
  await page.getByRole("button", { name: "Start with a driven cavity" }).click();
  // With κ = β = Δ = 1 the cavity settles at n = 1/(¼ + 1).
  await expect.poll(async () => (await plottedCurves(page.locator(".dock"))).at(-1)?.y.at(-1)).toBeCloseTo(0.8, 1);

  await page.setViewportSize({ width: 390, height: 760 });
  await expect(page.locator(".phone-page .js-plotly-plot")).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole("slider", { name: "detuning" })).toBeInViewport();
  await expect(page.getByRole("button", { name: "Share" })).toBeInViewport({ ratio: 1 });
});

test("a scenario without components gives the canvas's room to its figures", async ({ page }) => {
  const analyses = { main: { type: "slh" } };
  await page.goto(`./#json=${encodeURIComponent(JSON.stringify({ format: 1, analyses }))}`);
  expect((await page.locator(".dock").boundingBox()).height).toBeGreaterThan(700);
  await expect(canvas(page)).toHaveCount(0);
  await page.getByRole("button", { name: "Show the canvas" }).click();
  await expect(canvas(page)).toBeVisible();
});
