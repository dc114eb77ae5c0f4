// Working a report's selector, its folds and its buttons, and drawing the charts that are in sight.

// This fits A4 and Letter.
const PRINTED_WIDTH = 670;
let foldsOpenedToPrint = null;

function draw(element) {
  const width = foldsOpenedToPrint ? PRINTED_WIDTH : element.clientWidth;
  const size = `${width} ${Boolean(foldsOpenedToPrint)}`;
  if (element.drawnAt === size) return;
  element.drawnAt = size;
  const inBrief = foldsOpenedToPrint ? 220 : 290;
  const { data, layout } = asShown(element, width, element.closest(".brief") ? inBrief : 380);
  const imageButton = element.parentElement.querySelector('[data-download="image"]');
  Plotly.react(element, data, layout, {
    locale: document.documentElement.lang,
    displaylogo: false,
    displayModeBar: true,
    modeBarButtons: [[{ name: imageButton.textContent, icon: Plotly.Icons.camera, click: () => imageButton.click() }, "zoom2d", "pan2d", "resetScale2d"]],
  });
}

function drawChartsInSight() {
  for (const element of document.querySelectorAll(".chart")) {
    if (element.chart && !element.closest("[hidden], details:not([open])")) draw(element);
  }
}

// `root` holds one report's sections and their data.
function showReport(root) {
  const report = root.querySelector(".report");
  const charts = JSON.parse(root.querySelector('script[type="application/json"]').textContent);
  const selector = report.querySelector(".selector select");
  report.querySelectorAll(".chart").forEach((element) => (element.chart = charts[element.dataset.chart]));

  function show() {
    for (const block of report.querySelectorAll("[data-view]")) {
      block.hidden = block.dataset.view !== (selector?.value ?? "0");
    }
    drawChartsInSight();
  }

  function subjectOf(block) {
    const lines = [...(block.closest("article")?.querySelectorAll(".subject") ?? [])].map((line) => line.textContent);
    const chosen = selector?.selectedOptions[0].text ?? report.dataset.subject;
    return "view" in block.dataset ? chosen : lines.join(" · ");
  }

  function download(button) {
    const block = button.closest(".block");
    const subject = subjectOf(block);
    const heading = block.querySelector("figcaption") ?? block.parentElement.querySelector("h2");
    const title = heading?.textContent ?? report.dataset.title;
    const name = fileName(report.dataset.name, title, subject);
    const chart = block.querySelector(".chart");
    const about = [block.querySelector("figure .caption")?.textContent, subject, report.dataset.name];
    if (button.dataset.download === "table") saveCsv(name, rowsOfTable(block.querySelector("table")));
    else if (button.dataset.download === "chart") saveCsv(name, rowsOfChart(chart.chart, report.dataset));
    else saveImage(chart, name, title, about.filter(Boolean).join(" · "));
  }

  selector?.addEventListener("change", show);
  report.addEventListener("toggle", drawChartsInSight, true);
  report.addEventListener("click", ({ target }) => target.matches(".download") && download(target));
  show();
}

addEventListener("resize", drawChartsInSight);

// Paper has no folds to open.
addEventListener("beforeprint", () => {
  foldsOpenedToPrint ??= [...document.querySelectorAll(".fold:not([open])")];
  foldsOpenedToPrint.forEach((fold) => (fold.open = true));
  drawChartsInSight();
});
addEventListener("afterprint", () => {
  foldsOpenedToPrint?.forEach((fold) => (fold.open = false));
  foldsOpenedToPrint = null;
  drawChartsInSight();
});
