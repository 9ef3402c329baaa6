import { answerWithFigures, counting, madeUpMap, madeUpPlot } from "./made-up-figures.ts";
import { expect, openScenario, test } from "./studio.ts";

const frames = counting(60).map((t) => ({
  label: `t = ${t}`,
  layers: [madeUpMap(10, (x, y) => (y > 4 ? t : -t), { colourMap: "signed", range: [-1, 1] })],
}));

async function openFilm(page, reducedMotion) {
  await page.emulateMedia({ reducedMotion });
  await answerWithFigures(page, [madeUpPlot("film", frames.at(-1).layers, { frames, autoplay: true })]);
  await openScenario(page, {
    components: { src: { type: "laser", params: { amplitude: 1 } } },
    analyses: { main: { type: "slh" } },
  });
}

test("a film plays on opening, and then rests on its last frame", async ({ page }) => {
  await openFilm(page, "no-preference");
  await page.getByRole("button", { name: "Pause", exact: true }).waitFor();
  await expect(page.getByRole("slider", { name: "Frame" })).toHaveAttribute("aria-valuetext", "t = 59");
  await expect(page.locator(".heatmaplayer image")).toBeVisible();
});

test("with reduced motion a film waits, and a scrubbed frame is painted the right way up", async ({ page }) => {
  await openFilm(page, "reduce");
  await page.locator(".heatmaplayer image").waitFor();
  const scrubber = page.getByRole("slider", { name: "Frame" });
  expect(await scrubber.inputValue()).toBe("59");
  await page.evaluate(() => {
    new MutationObserver(() => {
      const canvas = document.querySelector(".frame-canvas");
      const colourAt = (share) => [...canvas.getContext("2d").getImageData(9, share * canvas.height, 1, 1).data];
      if (canvas) window.painted = [colourAt(0.2), colourAt(0.8)];
    }).observe(document.querySelector(".plot"), { childList: true });
  });
  const [blue, red] = [
    [20, 48, 125, 255],
    [127, 29, 18, 255],
  ];
  await expect
    .poll(async () => {
      await scrubber.press("ArrowLeft");
      return page.evaluate(() => window.painted);
    })
    .toEqual([blue, red]);
  await expect(page.locator(".frame-canvas")).toHaveCount(0);
});
