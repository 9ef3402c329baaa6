import { canvas, chooseFromMenu, expect, openScenario, plottedCurves, test } from "./studio.ts";

const scenario = {
  title: "Driven <cavity>",
  params: { drive: { value: 1, min: 0, max: 2, step: 1 }, detuning: 0 },
  components: {
    src: { type: "laser", params: { amplitude: "drive" } },
    cav: { type: "cavity", params: { kappa: 4, detuning: "detuning" } },
  },
  wires: [["src.out1", "cav.in1"]],
  analyses: {
    point: { type: "steady", hidden: true, observe: { n: "cav.a' * cav.a" } },
    line: {
      type: "sweep",
      of: "point",
      x: { param: "detuning", values: [-1, 0, 1] },
      show: { n: "states.0.observe.n.re" },
    },
  },
};

test("the embed code shows plots and sliders in another page, and nothing that edits", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await openScenario(page, scenario);
  await chooseFromMenu(page, "File", "Copy embed code");
  const code = await page.evaluate(() => navigator.clipboard.readText());
  await page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body: code }));
  await page.goto("./course.html");

  const frame = page.frameLocator("iframe");
  const peak = async () => (await plottedCurves(frame.locator(".card")))[0]?.y[1];
  await expect(frame.getByRole("heading", { name: scenario.title })).toBeVisible();
  await expect.poll(peak).toBeCloseTo(1, 6);
  await frame.getByRole("slider", { name: "drive" }).press("ArrowRight");
  await expect.poll(peak).toBeCloseTo(4, 6);
  await expect(frame.getByRole("button", { name: /File|Remove|Configure|Add/ })).toHaveCount(0);

  const opening = context.waitForEvent("page");
  await frame.getByRole("link", { name: "Open in SLH Studio" }).click();
  const studio = await opening;
  await expect(canvas(studio)).toBeVisible();
  await expect(studio.getByLabel("Value of drive")).toHaveValue("2");
});

test("a merged sweep opens with its stored numbers plotted", async ({ page }) => {
  const points = [7, 8, 9].map((re, drive) => ({
    params: { drive },
    results: { point: { states: [{ observe: { n: { re, im: 0 } } }], warnings: [] } },
  }));
  const vary = [{ param: "drive", values: [0, 1, 2], scale: "linear" }];
  const text = JSON.stringify({ sweep: { format: 1, scenario: { format: 1, ...scenario }, vary, points } });
  await openScenario(page, {});
  const chooser = page.waitForEvent("filechooser");
  await chooseFromMenu(page, "File", /^Open/);
  await (await chooser).setFiles({ name: "merged.json", mimeType: "application/json", buffer: Buffer.from(text) });
  await expect
    .poll(async () => (await plottedCurves(page.locator('[data-analysis="stored_n"]')))[0]?.y)
    .toEqual([7, 8, 9]);
});
