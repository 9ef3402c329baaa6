import { readFile } from "node:fs/promises";
import { chooseFromMenu, component, expect, openScenario, test, toast } from "./studio.ts";

test("a circuit is exported as QHDL, and dropping that file brings it back", async ({ page }) => {
  const components = {
    src: { type: "laser", params: { amplitude: 2 } },
    ring: { type: "kerr", params: { kappa: [1, 1], chi: 0.01 } },
  };
  await openScenario(page, { title: "Ring", components, wires: [["src.out1", "ring.in1"]] });
  const saved = page.waitForEvent("download");
  await chooseFromMenu(page, "File", /^Export/);
  await page.getByRole("menuitem", { name: "QHDL" }).click();
  const download = await saved;
  expect(download.suggestedFilename()).toBe("ring.qhdl");
  const text = await readFile(await download.path(), "utf8");

  await chooseFromMenu(page, "File", "New");
  await expect(component(page, "ring")).toHaveCount(0);
  await page.evaluate((contents) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([contents], "ring.qhdl"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, text);
  await expect(component(page, "ring")).toBeVisible();
  await expect(page.locator("[data-figure]").first()).toBeVisible();
  await expect(toast(page).filter({ hasText: "could not" })).toHaveCount(0);
});
