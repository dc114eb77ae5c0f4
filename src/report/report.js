// Drawing a report's charts, and working its selector and its buttons.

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

function draw(element, { data, layout }, imageButton) {
  // The legend sits under the axis title, and the chart grows to hold it.
  const entries = layout.showlegend ? data.filter((trace) => trace.showlegend !== false) : [];
  const widest = Math.max(0, ...entries.map((trace) => (trace.name || "").length));
  const perRow = Math.max(1, Math.floor((element.clientWidth - 70) / (50 + 6.5 * widest)));
  const legendHeight = 20 * Math.min(12, Math.ceil(entries.length / perRow));
  layout.height = 400 + legendHeight;
  layout.margin.b = 64 + legendHeight;
  // When the window changes size, Plotly takes its height from the element.
  element.style.height = `${layout.height}px`;
  layout.font = { family: "system-ui, sans-serif", size: element.clientWidth < 500 ? 11 : 12 };
  layout.yaxis.title.standoff = 12;
  layout.hoverlabel = { namelength: -1 };
  Object.assign(layout.legend, { x: 0, xref: "container", y: 0, yref: "container", yanchor: "bottom", tracegroupgap: 0, traceorder: "normal" });
  return Plotly.newPlot(element, data, layout, {
    locale: document.documentElement.lang,
    responsive: true,
    displaylogo: false,
    displayModeBar: true,
    modeBarButtons: [[{ name: imageButton.textContent, icon: Plotly.Icons.camera, click: () => imageButton.click() }, "zoom2d", "pan2d", "resetScale2d"]],
  });
}

// `root` holds one report's sections and their data.
function showReport(root) {
  const report = root.querySelector(".report");
  const charts = JSON.parse(root.querySelector('script[type="application/json"]').textContent);
  const selector = report.querySelector(".selector select");

  function show() {
    for (const block of report.querySelectorAll("[data-view]")) {
      block.hidden = block.dataset.view !== (selector?.value ?? "0");
    }
    for (const element of report.querySelectorAll(".chart")) {
      if (!element.offsetParent) continue;
      const imageButton = element.parentElement.querySelector('[data-download="image"]');
      element.data ? Plotly.Plots.resize(element) : draw(element, charts[element.dataset.chart], imageButton);
    }
  }

  function download(button) {
    const block = button.closest("section > div");
    const chosen = selector?.selectedOptions[0].text ?? report.dataset.subject;
    const subject = "view" in block.dataset ? chosen : "";
    const title = (block.querySelector("figcaption") ?? block.parentElement.querySelector("h2")).textContent;
    const name = fileName(report.dataset.name, title, subject);
    const chart = block.querySelector(".chart");
    if (button.dataset.download === "table") saveCsv(name, rowsOfTable(block.querySelector("table")));
    else if (button.dataset.download === "chart") saveCsv(name, rowsOfChart(charts[chart.dataset.chart], report.dataset));
    else saveImage(chart, name, title, [subject, report.dataset.name].filter(Boolean).join(" · "));
  }

  selector?.addEventListener("change", show);
  report.addEventListener("click", ({ target }) => target.matches(".download") && download(target));
  show();
}

// A chart keeps the screen's width on paper, unless it is told otherwise. This fits A4 and Letter.
const PRINTED_WIDTH = 670;
for (const [event, width] of [["beforeprint", PRINTED_WIDTH], ["afterprint", null]]) {
  addEventListener(event, () => {
    for (const element of document.querySelectorAll(".chart")) {
      if (element.data && element.offsetParent) Plotly.relayout(element, { width });
    }
  });
}
