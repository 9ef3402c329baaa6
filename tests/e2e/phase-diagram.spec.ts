import { centreOf, expect, openScenario, scenarioInAddress, test } from "./studio.ts";

test("a click on a phase diagram moves both sliders there", async ({ page }) => {
  await openScenario(page, {
    params: { drive: { value: 1, min: 0, max: 12, step: 1 }, Delta: { value: 0, min: -4, max: 0, step: 0.5 } },
    components: {
      src: { type: "laser", params: { amplitude: "drive" } },
      cav: { type: "kerr", params: { kappa: 1, detuning: "Delta", chi: 0.01 } },
    },
    wires: [["src.out1", "cav.in1"]],
    analyses: {
      main: {
        type: "phase-diagram",
        x: { param: "drive", values: { from: 0, to: 12, points: 13 } },
        y: { param: "Delta", values: { from: -4, to: 0, points: 9 } },
      },
    },
  });
  await expect(page.locator(".card")).toContainText("Stable states: 1, 2");
  const { x, y } = await centreOf(page.locator(".card .nsewdrag"));
  await page.mouse.click(x, y);
  await expect.poll(() => scenarioInAddress(page).params).toMatchObject({ drive: { value: 6 }, Delta: { value: -2 } });
});
