import { component, dropComponent, expect, openScenario, port, scenarioInAddress, test, wires } from "./studio.ts";

const chain = {
  params: { Delta: 0.5 },
  components: {
    src: { type: "laser", params: { amplitude: 1 }, position: { x: 0, y: 0 } },
    c1: { type: "cavity", params: { kappa: [1, 1], detuning: "Delta" }, position: { x: 200, y: 20 } },
    ph: { type: "phase", params: { phi: 1 }, position: { x: 400, y: 0 } },
  },
  wires: [
    ["src.out1", "c1.in1"],
    ["c1.out1", "ph.in1"],
  ],
};

test("a selection is grouped, opened, renamed, given other ports, used again and ungrouped", async ({ page }) => {
  const saved = () => scenarioInAddress(page);
  const breadcrumb = page.getByRole("navigation", { name: "Breadcrumb" });
  await openScenario(page, chain);
  await component(page, "c1").click();
  await component(page, "ph").click({ modifiers: ["ControlOrMeta"] });
  await page.keyboard.press("ControlOrMeta+g");
  await expect.poll(() => saved().wires).toEqual([["src.out1", "block.in1"]]);

  await component(page, "block").dblclick();
  await expect(port(page, "c1.in1").locator(".port-tag")).toHaveText("in1");
  await expect(page.locator('[data-component="block"]')).toHaveCount(0);
  await page.getByLabel("Name of the subcircuit").fill("filter");
  await page.keyboard.press("Enter");
  await expect(breadcrumb).toContainText("filter");
  await page.getByRole("button", { name: "Move c1.in1 down" }).click();
  await expect(port(page, "c1.in1").locator(".port-tag")).toHaveText("in2");
  await page.getByRole("button", { name: "Hide c1.out2" }).click();
  await expect(port(page, "c1.out2").locator(".port-tag")).toHaveCount(0);
  await page.getByLabel("Expose an output").selectOption("c1.out2");
  await expect(port(page, "c1.out2").locator(".port-tag")).toHaveText("out2");
  await breadcrumb.getByRole("button", { name: "Whole circuit" }).click();
  await expect.poll(() => saved().wires).toEqual([["src.out1", "filter.in2"]]);

  await component(page, "filter").click();
  await page.keyboard.press("Enter");
  await expect(breadcrumb).toBeVisible();
  await page.keyboard.press("Shift+Enter");
  await expect(breadcrumb).toBeHidden();

  await dropComponent(page, "filter", { x: 120, y: 60 });
  await expect(component(page, "filter2")).toBeVisible();
  await component(page, "filter").click();
  await page.keyboard.press("ControlOrMeta+Shift+g");
  await expect(wires(page)).toHaveCount(2);
  await page.getByRole("button", { name: "Delete the subcircuit filter" }).click();
  await expect.poll(() => saved().components).toEqual(chain.components);

  await page.keyboard.press("ControlOrMeta+z");
  await expect(component(page, "filter2")).toBeVisible();
});
