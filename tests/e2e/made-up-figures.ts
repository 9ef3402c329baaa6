/** Makes every run of the page answer with these figures, by changing the worker's replies as they arrive. */
export function answerWithFigures(page, figures) {
  return page.addInitScript((json) => {
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        this.addEventListener("message", ({ data }) => {
          const outcome = data.value?.value;
          if (outcome?.figures) outcome.figures = JSON.parse(json);
        });
      }
    };
  }, JSON.stringify(figures));
}

export const counting = (length) => Array.from({ length }, (_, k) => k);

export function madeUpPlot(id, layers, rest = {}) {
  return { kind: "plot", id, title: id, x: { label: "x" }, y: { label: "y" }, layers, ...rest };
}

export function madeUpMap(size, value, rest = {}) {
  const cells = counting(size);
  return {
    kind: "heatmap",
    name: "z",
    x: cells,
    y: cells,
    z: cells.map((y) => cells.map((x) => value(x, y))),
    ...rest,
  };
}
