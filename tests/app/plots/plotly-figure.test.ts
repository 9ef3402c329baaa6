import { expect, test } from "vitest";
import { plotlyLayout, plotlyTraces } from "../../../src/app/plots/plotly-figure.ts";

const style = { curves: ["#000001"], overlays: ["#000002"], sequential: ["a", "b"], diverging: ["c", "d", "e"] };
const plot = (layers, axis = {}) => ({ id: "p", x: { label: "x", ...axis }, y: { label: "y" }, layers });
const line = { kind: "line", name: "n", x: [0, 1, 2, 3], y: [5, 6, null, 8] };

test("an error band lies one error either side of its curve, and breaks at a gap", () => {
  const [band, curve] = plotlyTraces(plot([{ ...line, error: [1, 2, 0, 3] }]), style);
  expect(band.x).toEqual([0, 1, 1, 0, null, 3, 3, null]);
  expect(band.y).toEqual([6, 8, 4, 4, null, 11, 5, null]);
  expect(curve.y).toEqual(line.y);
});

test("a signed heatmap is centred on zero, and curves over it take the contrasting colours", () => {
  const [map, curve] = plotlyTraces(plot([line, { kind: "heatmap", name: "W", z: [[1]], signed: true }]), style);
  expect(map).toMatchObject({ zmid: 0, colorscale: { 1: [0.5, "d"] } });
  expect(curve.line.color).toBe("#000002");
});

test("users' text reaches Plotly with no markup left in it", () => {
  const name = "<b>$x$ %{y}</b>";
  const layers = [
    { ...line, name },
    { kind: "heatmap", name, z: [] },
    { kind: "rule", name, y: 0 },
  ];
  const figure = plot(layers, { label: name });
  const text = JSON.stringify([plotlyTraces(figure, style), plotlyLayout(figure, style, {})]);
  expect(text).toContain("&#60;b&#62;");
  expect(text).not.toMatch(/<b>|\$x|%\{y\}/);
});

test("a logarithmic range is given in decades, and the user's zoom wins over it", () => {
  const figure = plot([line], { scale: "log", range: [0.1, 100] });
  expect(plotlyLayout(figure, style, {}).xaxis.range).toEqual([-1, 2]);
  expect(plotlyLayout(figure, style, { x: [0, 1] }).xaxis.range).toEqual([0, 1]);
});
