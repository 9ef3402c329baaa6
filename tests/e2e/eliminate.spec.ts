import { chooseFromMenu, component, expect, openScenario, scenarioInAddress, test, wires } from "./studio.ts";

test("a component is replaced by its reduced model from the figure or the inspector, in one undo step", async ({
  page,
}) => {
  await openScenario(page, {
    components: {
      src: { type: "laser", params: { amplitude: 1 }, position: { x: 0, y: 0 } },
      shg: { type: "chi2", params: { kappaA: 1, kappaB: 20, epsilon: 1 }, position: { x: 200, y: 0 } },
    },
    wires: [["src.out1", "shg.in1"]],
    analyses: { slow: { type: "eliminate", mode: "shg.b" } },
  });
  const type = () => scenarioInAddress(page).components?.shg.type;
  await page.getByRole("button", { name: "Replace shg by its reduced model" }).click();
  await expect.poll(type).toBe("custom");
  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(type).toBe("chi2");
  await component(page, "shg").click();
  await chooseFromMenu(page, "Eliminate a fast mode", /without b/);
  await expect.poll(type).toBe("custom");
  await expect(wires(page)).toHaveCount(1);
});
