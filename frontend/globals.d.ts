// Chart.js is loaded by a script tag, from its WebJar.
declare const Chart: typeof import("chart.js").Chart;
