// Draws a figure that the service has described in data-figure. The PDF is drawn from the same description.

/**
 * @typedef {{log: boolean, reversed: boolean, fromZero: boolean}} Axis
 * @typedef {object} Line
 * @property {string} name
 * @property {"CURVE" | "GUIDE" | "MARKS" | "JOINED_MARKS"} style
 * @property {string} colour
 * @property {keyof typeof MARKERS} marker
 * @property {number[]} dashes
 * @property {[number, number][]} points
 * @typedef {{round: boolean, x: Axis, y: Axis, lines: Line[]}} Figure
 * @typedef {import("chart.js").Chart<"scatter">} Plot
 */

const MARKERS = /** @type {const} */ ({ CIRCLE: "circle", SQUARE: "rect", TRIANGLE: "triangle", DIAMOND: "rectRot" });
const AXIS_WIDTH = 52;
const AXIS_HEIGHT = 28;

/** @param {HTMLElement} element */
export function drawFigure(element) {
  const canvas = element.querySelector("canvas");
  if (!canvas) {
    return;
  }
  /** @type {Figure} */
  const figure = JSON.parse(element.dataset.figure ?? "");
  const datasets = figure.lines.map(dataset);
  const drawn = Chart.getChart(canvas);
  // A run's page has a figure for each stage, and shows those that it has reached.
  element.hidden = figure.lines.every((line) => line.points.length === 0);
  if (drawn && element.dataset.zoomed) {
    element.dispatchEvent(new Event("grown"));
    return;
  }
  if (drawn) {
    drawn.data.datasets = datasets;
    (drawn.options.scales?.y ?? {}).min = floor(figure);
    drawn.update();
    return;
  }
  const plot = new Chart(canvas, {
    type: "scatter",
    data: { datasets },
    options: {
      animation: false,
      maintainAspectRatio: false,
      locale: "en-US",
      interaction: { mode: "nearest", intersect: false },
      scales: {
        x: { ...scale(figure.x), afterFit: (axis) => void (axis.height = AXIS_HEIGHT) },
        y: { ...scale(figure.y), min: floor(figure), afterFit: (axis) => void (axis.width = AXIS_WIDTH) },
      },
      plugins: {
        legend: {
          display: figure.lines.some((line) => line.name),
          align: "end",
          labels: {
            filter: (item) => Boolean(item.text),
            usePointStyle: true,
            pointStyleWidth: figure.lines.some((line) => line.name && line.style === "CURVE") ? 22 : undefined,
            boxHeight: 7,
          },
          onClick: () => undefined,
        },
      },
    },
    plugins: figure.round ? [roundCircles(figure)] : [],
  });
  plot.update();
}

/**
 * @param {Line} line
 * @returns {import("chart.js").ChartDataset<"scatter">}
 */
export function dataset(line) {
  const marked = line.style === "MARKS" || line.style === "JOINED_MARKS";
  return {
    label: line.name,
    data: line.points.map(([x, y]) => ({ x, y })),
    showLine: line.style !== "MARKS",
    borderColor: line.colour,
    backgroundColor: line.colour,
    borderWidth: line.style === "GUIDE" ? 0.6 : 1.75,
    // A mitred corner would draw noise as spikes that no reading has.
    borderJoinStyle: "round",
    borderDash: line.style === "GUIDE" ? [] : line.dashes.map((length) => 2 * length),
    pointRadius: marked ? 4 : 0,
    pointStyle: marked ? MARKERS[line.marker] : "line",
  };
}

/**
 * Noise a hair below zero does not earn a tick of its own.
 * @param {Figure} figure
 */
function floor(figure) {
  const values = figure.lines.flatMap((line) => line.points.map(([, y]) => y));
  return figure.y.fromZero && Math.min(...values) > -0.005 * Math.max(...values) ? 0 : undefined;
}

/** @param {Axis} axis */
function scale(axis) {
  const common = { reverse: axis.reversed, grid: { color: "#e6eaed" } };
  const format = { useGrouping: false, maximumFractionDigits: 6 };
  /** @param {string | number} value */
  const decade = (value) => (Math.abs(Math.log10(Number(value)) % 1) < 1e-9 ? String(value) : "");
  return axis.log
    ? {
        ...common,
        type: /** @type {const} */ ("logarithmic"),
        ticks: { callback: decade, autoSkip: false, maxRotation: 0 },
      }
    : {
        ...common,
        type: /** @type {const} */ ("linear"),
        beginAtZero: axis.fromZero,
        ticks: { format, includeBounds: false, maxRotation: 0, maxTicksLimit: 9 },
      };
}

/**
 * Gives both axes the same number of units to a pixel, once the plot's size is known.
 * @param {Figure} figure
 * @returns {import("chart.js").Plugin<"scatter">}
 */
function roundCircles(figure) {
  const points = figure.lines.flatMap((line) => line.points);
  const left = Math.min(0, ...points.map(([x]) => x));
  const width = 1.04 * (Math.max(...points.map(([x]) => x)) - left);
  const height = 1.08 * Math.max(...points.map(([, y]) => y));
  return {
    id: "round",
    afterLayout(/** @type {Plot} */ plot) {
      const area = plot.chartArea;
      const perPixel = Math.max(width / area.width, height / area.height);
      const { x, y } = plot.options.scales ?? {};
      const top = perPixel * area.height;
      const right = left + perPixel * area.width;
      if (
        x &&
        y &&
        Number.isFinite(perPixel) &&
        !(Math.abs(Number(y.max) - top) + Math.abs(Number(x.max) - right) < perPixel)
      ) {
        Object.assign(x, { min: left, max: right });
        Object.assign(y, { min: 0, max: top });
        requestAnimationFrame(() => plot.update());
      }
    },
  };
}
