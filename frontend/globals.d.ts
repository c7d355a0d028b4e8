// Chart.js and its zoom plugin are loaded by script tags, from their WebJars.
/// <reference types="chartjs-plugin-zoom" />
declare const Chart: typeof import("chart.js").Chart;
