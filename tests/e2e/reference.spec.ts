import { expect, openScenario, test } from "./studio.ts";

test("the three references open from the app", async ({ page, context }) => {
  await openScenario(page, {});
  const opened = context.waitForEvent("page");
  await page.getByRole("button", { name: /^Reference/ }).click();
  const reference = await opened;

  await reference.getByRole("link", { name: "kerr", exact: true }).click();
  await expect(reference.getByRole("heading", { name: "kerr: Kerr cavity" })).toBeInViewport();
  await reference.getByRole("link", { name: "Analyses" }).click();
  await expect(reference.getByRole("heading", { name: "steady: Fixed points" })).toBeVisible();
  await reference.getByRole("link", { name: "The command" }).click();
  await expect(reference.getByRole("cell", { name: "--csv <folder>" })).toBeVisible();
});
