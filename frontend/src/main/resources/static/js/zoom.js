// Zooms a run's figure along x, and fetches the readings of that range, down to single ones.
import { dataset, drawFigure } from "./figure.js";

/** Up to this many readings in view, each is drawn as a dot. */
const MOST_DOTS = 100;

/** Where each button takes the range, as shares of the present one. */
const BUTTONS = new Map([
  ["in", [0.25, 0.75]],
  ["out", [-0.5, 1.5]],
  ["left", [-0.5, 0.5]],
  ["right", [0.5, 1.5]],
]);

/** @param {HTMLElement} element */
export function allowZoom(element) {
  const source = document.querySelector("main")?.dataset.figures;
  const canvas = element.querySelector("canvas");
  const plot = canvas && Chart.getChart(canvas);
  if (!source || !plot?.options.plugins) {
    return;
  }
  let asked = 0;

  const refine = async () => {
    const turn = ++asked;
    const { min, max } = plot.scales.x;
    element.dataset.zoomed = "true";
    const range = new URLSearchParams({ from: String(min), to: String(max) });
    const response = await fetch(`${source}${element.id.replace("figure-", "")}?${range}`).catch(() => null);
    /** @type {import("./figure.js").Figure | null} */
    const figure = response?.ok && !response.redirected ? await response.json() : null;
    if (figure && turn === asked) {
      plot.data.datasets = figure.lines.map((line) => {
        const inView = line.points.filter(([x]) => x >= min && x <= max).length;
        const dots = line.style === "CURVE" && inView <= MOST_DOTS;
        return dots ? { ...dataset(line), pointRadius: 2.5, pointStyle: "circle" } : dataset(line);
      });
      Object.assign(plot.options.scales?.y ?? {}, { min: undefined, beginAtZero: false });
      plot.update();
    }
  };

  const showWhole = () => {
    asked++;
    delete element.dataset.zoomed;
    plot.resetZoom("none");
    Object.assign(plot.options.scales?.y ?? {}, { beginAtZero: JSON.parse(element.dataset.figure ?? "").y.fromZero });
    drawFigure(element);
  };

  plot.options.plugins.zoom = { zoom: { mode: "x", drag: { enabled: true, threshold: 5 }, onZoomComplete: refine } };
  Object.assign(plot.options.plugins.legend?.labels ?? {}, { pointStyle: "line" });
  plot.update();
  element.addEventListener("grown", refine);
  for (const button of element.querySelectorAll("[data-zoom]")) {
    button.addEventListener("click", () => {
      const shares = BUTTONS.get(button.getAttribute("data-zoom") ?? "");
      if (shares) {
        const axis = plot.scales.x;
        const [min, max] = shares.map((share) => Number(axis.getValueForPixel(axis.left + share * axis.width)));
        plot.zoomScale("x", { min, max }, "none");
        void refine();
      } else {
        showWhole();
      }
    });
  }
}
