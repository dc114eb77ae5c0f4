"use strict";
const charts = JSON.parse(document.getElementById("charts").textContent);
const selector = document.getElementById("selector");
const locale = document.documentElement.lang;

Plotly.register({
  moduleType: "locale",
  name: "es",
  dictionary: {
    "Download plot as a png": "Descargar como imagen",
    "Download plot": "Descargar como imagen",
    "Zoom": "Ampliar",
    "Pan": "Desplazar",
    "Reset axes": "Restablecer ejes",
    "Double-click to zoom back out": "Doble clic para volver",
    "Double-click on legend to isolate one trace": "Doble clic en la leyenda para aislar una serie",
    "Taking snapshot - this may take a few seconds": "Creando la imagen",
    "Snapshot succeeded": "Imagen creada",
  },
  format: {},
});

function draw(element) {
  const { data, layout } = charts[element.dataset.chart];
  // The legend sits under the axis title, and the chart grows to hold it.
  const entries = layout.showlegend ? data.filter((trace) => trace.showlegend !== false) : [];
  const widest = Math.max(0, ...entries.map((trace) => (trace.name || "").length));
  const perRow = Math.max(1, Math.floor((element.clientWidth - 70) / (50 + 6.5 * widest)));
  const legendHeight = 20 * Math.min(12, Math.ceil(entries.length / perRow));
  layout.height = 400 + legendHeight;
  layout.margin.b = 64 + legendHeight;
  layout.font = { family: "system-ui, sans-serif", size: element.clientWidth < 500 ? 11 : 12 };
  layout.yaxis.title.standoff = 12;
  layout.hoverlabel = { namelength: -1 };
  Object.assign(layout.legend, { x: 0, xref: "container", y: 0, yref: "container", yanchor: "bottom", tracegroupgap: 0, traceorder: "normal" });
  return Plotly.newPlot(element, data, layout, {
    locale,
    responsive: true,
    displaylogo: false,
    displayModeBar: true,
    modeBarButtons: [["toImage", "zoom2d", "pan2d", "resetScale2d"]],
    toImageButtonOptions: { filename: "tontina-chart", scale: 2 },
  });
}

function show() {
  const view = selector ? selector.value : "0";
  for (const block of document.querySelectorAll("[data-view]")) {
    block.hidden = block.dataset.view !== view;
  }
  for (const element of document.querySelectorAll(".chart")) {
    if (element.offsetParent) {
      element.data ? Plotly.Plots.resize(element) : draw(element);
    }
  }
}

selector?.addEventListener("change", show);
show();
