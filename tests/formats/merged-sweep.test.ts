import { expect, test } from "vitest";
import { openFiles } from "../../src/formats/opening.ts";
import { runAnalysis } from "../../src/library/index.ts";

const scenario = {
  format: 1,
  params: { a: 1, b: 1, c: 10 },
  analyses: { main: { type: "switching" } },
};

/** A merged sweep whose lifetime is the product of the parameters. */
function merged(axes, change = (sweep) => sweep) {
  const vary = Object.entries(axes).map(([param, values]) => ({ param, values, scale: "linear" }));
  const grid = vary.reduce(
    (points, { param, values }) => values.flatMap((value) => points.map((point) => ({ ...point, [param]: value }))),
    [{}],
  );
  const points = grid.map((params) => ({
    params,
    results: { main: { lifetime: Object.values(params).reduce((x, y) => x * y), warnings: [] } },
  }));
  return { name: "merged.json", text: JSON.stringify({ sweep: change({ format: 1, scenario, vary, points }) }) };
}

const plotted = async (file, params) => runAnalysis((await openFiles([file])).scenario, "stored_lifetime", { params });

test("a merged sweep opens as its scenario, led by the stored numbers", async () => {
  const file = merged({ a: [1, 20, 400] });
  const { analyses } = (await openFiles([file])).scenario;
  expect(Object.keys(analyses)).toEqual(["stored_lifetime", "main"]);
  expect(analyses.stored_lifetime.log).toBe(true);
  expect(await plotted(file)).toMatchObject({ x: [1, 20, 400], show: { lifetime: [1, 20, 400] } });
});

test("a third parameter is held at the value nearest to its slider", async () => {
  const result = await plotted(merged({ a: [1, 2], b: [3, 5], c: [10, 100] }), { c: 70 });
  expect(result.held).toEqual({ c: 100 });
  expect(result.show.lifetime).toEqual([
    [300, 600],
    [500, 1000],
  ]);
});

test("a point that failed is a gap with its reason", async () => {
  const failOne = (sweep) => ({
    ...sweep,
    points: sweep.points.with(1, { params: { a: 2 }, results: {}, errors: { main: "It diverged." } }),
  });
  const { show, warnings } = await plotted(merged({ a: [1, 2, 3] }, failOne));
  expect(show.lifetime).toEqual([1, null, 3]);
  expect(warnings[0]).toMatch(/a = 2.*It diverged/);
});

test.each([
  [(sweep) => ({ ...sweep, points: sweep.points.slice(1) }), /1 of its 2 points/],
  [(sweep) => ({ ...sweep, vary: [] }), /damaged at sweep\.vary/],
  [(sweep) => ({ ...sweep, format: 2 }), /later release/],
  [(sweep) => ({ ...sweep, scenario: undefined }), /not a scenario/],
])("damaged sweep %# is refused", (change, reason) =>
  expect(openFiles([merged({ a: [1, 2] }, change)])).rejects.toThrow(reason),
);
