import { randomBytes } from "node:crypto";
import { readFile } from "node:fs/promises";
import { chooseFromMenu, component, expect, openScenario, scenarioInAddress, test, toast } from "./studio.ts";

const LAMP = { components: { lamp: { type: "laser", position: { x: 0, y: 0 } } } };

const title = (page) => page.getByLabel("Scenario title");
const entries = (page) => page.locator(".library-open b");
const showLibrary = (page) => page.getByRole("button", { name: "Library", exact: true }).click();

async function retitle(page, text) {
  await title(page).fill(text);
  await title(page).press("Enter");
  await expect.poll(() => scenarioInAddress(page).title).toBe(text);
}

test("edits are kept in one entry through a reload, a link and a second tab's edits", async ({ page, context }) => {
  await openScenario(page, LAMP);
  await retitle(page, "First");
  await expect(page.locator("[data-save-status]")).toHaveText("Saved");
  await page.reload();
  await page.getByRole("button", { name: "Edit the title and description" }).click();
  await page.getByRole("textbox", { name: "Description" }).fill("A <b>lamp</b>.");
  await page.keyboard.press("Escape");
  await openScenario(page, { title: "Only looked at" });
  await expect(title(page)).toHaveValue("Only looked at");
  await showLibrary(page);
  await expect(entries(page)).toHaveText(["First"]);
  await entries(page).click();
  await expect(page.getByText("A <b>lamp</b>.")).toBeVisible();

  const other = await context.newPage();
  await openScenario(other, {});
  await showLibrary(other);
  await entries(other).click();
  await expect(title(other)).toHaveValue("First");
  await retitle(other, "Theirs");
  await expect(other.locator("[data-save-status]")).toHaveText("Saved");
  await other.close();
  await retitle(page, "Ours");
  await expect(toast(page)).toContainText("Another tab");
  await showLibrary(page);
  await expect(entries(page)).toHaveText(["Ours", "Theirs"]);

  await page.getByRole("button", { name: "Duplicate Ours" }).click();
  await expect(entries(page)).toHaveCount(3);
  await page.getByRole("button", { name: "Delete Theirs" }).click();
  await page.getByRole("button", { name: "Delete for good" }).click();
  await expect(entries(page)).toHaveText(["Ours (copy)", "Ours"]);
});

test("blocked and full storage are reported, and saving resumes when it can", async ({ page }) => {
  await page.addInitScript(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...args) {
      if (window.refusal) throw new DOMException("Refused", window.refusal);
      return put.apply(this, args);
    };
  });
  await openScenario(page, LAMP);
  for (const [refusal, words] of [
    ["SecurityError", "blocks storage"],
    ["QuotaExceededError", "storage is full"],
  ]) {
    await page.evaluate((name) => (window.refusal = name), refusal);
    await retitle(page, refusal);
    await expect(toast(page)).toContainText(words);
    await expect(page.locator("[data-save-status]")).toHaveText("Not saved");
    await page.evaluate(() => delete window.refusal);
    await retitle(page, "Mended");
    await expect(page.locator("[data-save-status]")).toHaveText("Saved");
  }
});

test("a scenario too long for a link is offered as a file, and survives a reload", async ({ page }) => {
  const scenario = {
    format: 1,
    title: "Long",
    analyses: {},
    components: { lamp: { type: "laser", params: { amplitude: randomBytes(500_000).toString("base64") } } },
  };
  await openScenario(page, {});
  const chooser = page.waitForEvent("filechooser");
  await chooseFromMenu(page, "File", "Open");
  await (
    await chooser
  ).setFiles({ name: "long.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(scenario)) });
  await expect(page.locator("[data-save-status]")).toHaveText("Saved");
  await page.reload();
  await expect(component(page, "lamp")).toBeVisible();
  await page.getByRole("button", { name: "Share" }).click();
  const download = page.waitForEvent("download");
  await toast(page).getByRole("button", { name: "Save a file" }).click();
  expect(JSON.parse(await readFile(await (await download).path(), "utf8"))).toEqual(scenario);
});
