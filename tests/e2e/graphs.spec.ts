import { expect, openScenario, scenarioInAddress, test } from "./studio.ts";

test("a dropped graph is cut, a pasted one replaces it, and the link holds it", async ({ page }) => {
  await openScenario(page, {});
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["4 4\r\n1 2 5\r\n2 3 5\r\n3 4 5\r\n4 1 2\r\n"], "square.txt"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  const cards = page.locator('[data-analysis="cut"]');
  await expect(cards.filter({ hasText: /cut\D+17\b/i }).first()).toBeVisible();

  await page.evaluate(() => navigator.clipboard.writeText("1,2,30\n2,3,11\n"));
  await page.keyboard.press("ControlOrMeta+V");
  await expect(cards.filter({ hasText: /cut\D+41\b/i }).first()).toBeVisible();
  await expect.poll(() => scenarioInAddress(page).files).toEqual({ "pasted.txt": "1,2,30\n2,3,11\n" });
});
