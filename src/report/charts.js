"use strict";
// Fitting a chart to the width that it has: on a screen, on paper or in an image.

Plotly.register({
  moduleType: "locale",
  name: "es",
  dictionary: {
    "Zoom": "Ampliar",
    "Pan": "Desplazar",
    "Reset axes": "Restablecer ejes",
    "Double-click to zoom back out": "Doble clic para volver",
    "Double-click on legend to isolate one trace": "Doble clic en la leyenda para aislar una serie",
  },
  format: {},
});

// In pixels: about one character of a label, and one line of them.
const CHARACTER = 6.6;
const LINE = 19;

// Plotly breaks no lines by itself.
function linesOf(text, pixels) {
  const lines = [];
  for (const word of text.split(" ")) {
    const joined = `${lines.at(-1)} ${word}`;
    lines.length && joined.length * CHARACTER <= pixels ? (lines[lines.length - 1] = joined) : lines.push(word);
  }
  return lines;
}

// A copy of the chart, `width` wide. Its plot is `height` high, and it grows to hold its legend.
function fitted(chart, width, height) {
  const { data, layout } = structuredClone(chart);
  const entries = layout.showlegend ? data.filter((trace) => trace.showlegend !== false) : [];
  const names = entries.map((trace) => linesOf(trace.name, width - 70));
  entries.forEach((trace, place) => (trace.name = names[place].join("<br>")));
  const widest = Math.max(0, ...names.flat().map((line) => line.length));
  const perRow = Math.max(1, Math.floor((width - 70) / (50 + CHARACTER * widest)));
  const legendHeight = LINE * Math.min(12, Math.ceil(names.flat().length / perRow));
  if (data[0]?.orientation === "h") {
    const labels = data[0].y.map((name) => linesOf(name, 0.42 * width));
    Object.assign(layout.yaxis, { tickvals: data[0].y, ticktext: labels.map((lines) => lines.join("<br>")) });
    const row = Math.max(22, 6 + 14 * Math.max(...labels.map((lines) => lines.length)));
    height = Math.max(90 + row * labels.length, Math.min(height, 90 + 44 * labels.length));
  } else {
    layout.yaxis.title = { text: linesOf(layout.yaxis.title.text, height - 60).join("<br>"), standoff: 8 };
  }
  // The names of lying bars take the left part of the chart.
  const plotWidth = data[0]?.orientation === "h" ? 0.5 * width : width - 120;
  layout.xaxis.title = { text: linesOf(layout.xaxis.title.text, plotWidth).join("<br>"), standoff: 8 };
  Object.assign(layout, { width, height: height + legendHeight, hoverlabel: { namelength: -1 } });
  layout.margin.b += legendHeight;
  layout.font = { family: "system-ui, sans-serif", size: width < 500 ? 11 : 12 };
  Object.assign(layout.legend, { x: 0, xref: "container", y: 0, yref: "container", yanchor: "bottom", tracegroupgap: 0, traceorder: "normal" });
  return { data, layout };
}

// The same for a chart on the page, with the series that the reader has shown or hidden.
function asShown(element, width, height) {
  const figure = fitted(element.chart, width, height);
  element.data?.forEach((trace, place) => (figure.data[place].visible = trace.visible));
  return figure;
}

