// A table's or a chart's data as CSV, and a chart as an image.

const isSpanish = document.documentElement.lang === "es";

function fileName(...parts) {
  const words = parts.join(" ").normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().match(/[\p{L}\p{N}]+/gu);
  return (words ?? ["tontina"]).join("-").slice(0, 120);
}

function save(name, url) {
  Object.assign(document.createElement("a"), { download: name, href: url }).click();
}

// As Excel opens it in the page's language. An apostrophe keeps text from being run as a formula.
function saveCsv(name, rows) {
  const written = (cell) => {
    if (typeof cell !== "string") return String(cell ?? "").replace(".", isSpanish ? "," : ".");
    return `"${cell.replace(/^(?=\s*[=+\-@]|[\t\r])/, "'").replaceAll('"', '""')}"`;
  };
  const lines = rows.map((row) => row.map(written).join(isSpanish ? ";" : ",") + "\r\n");
  save(`${name}.csv`, URL.createObjectURL(new Blob(["\ufeff", ...lines], { type: "text/csv" })));
}

// A heading names the columns that it has in a file, and a cell holds its numbers for them.
function rowsOfTable(table) {
  const [header, ...rows] = [...table.rows].map((row) => [...row.cells]);
  const names = header.map((heading) => heading.dataset.inFile.split("\n"));
  const values = (cell, place) => {
    const own = cell.dataset.numbers ? JSON.parse(`[${cell.dataset.numbers}]`) : [cell.textContent];
    return names[place].map((_, part) => own[part]);
  };
  return [names.flat(), ...rows.map((row) => row.flatMap(values))];
}

// Plotly reads tags in its labels, so names are escaped for it.
const forPlotly = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const fromPlotly = (value) =>
  typeof value === "string" ? value.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&#37;", "%").replaceAll("&amp;", "&") : value;

// A band's two edges come just before its line. Lying bars have their names on the y axis.
function rowsOfChart({ data, layout }, words) {
  const [across, up] = data[0]?.orientation === "h" ? ["y", "x"] : ["x", "y"];
  const axes = [across, up].map((axis) => layout[`${axis}axis`].title.text);
  if (data[0]?.type === "heatmap") {
    const [{ x, y, z }] = data;
    return [[axes.map(fromPlotly).reverse().join(" \\ "), ...x], ...y.map((row, place) => [row, ...z[place]])];
  }
  const rows = data.flatMap((trace, place) => {
    if (trace.hoverinfo === "skip") return [];
    const band = data[place - 1]?.hoverinfo === "skip" ? [data[place - 2].y, data[place - 1].y] : [];
    const [low, high] = trace.meta?.edges ?? band;
    return trace[across].map((at, i) => [trace.name, at, trace[up][i], low?.[i], high?.[i]]);
  });
  const width = rows.some((row) => row[3] !== undefined) ? 5 : 3;
  return [[words.series, ...axes, words.low, words.high], ...rows].map((row) => row.slice(0, width).map(fromPlotly));
}

// Away from its page, a chart must say what it shows, and of whom.
async function saveImage(element, name, title, about) {
  const { data, layout } = asShown(element, 1000, 440);
  const [heading, subheading] = [linesOf(forPlotly(title), 680), linesOf(forPlotly(about), 960)];
  const subtitle = { text: subheading.join("<br>"), font: { size: 12 } };
  const room = 30 + 22 * heading.length + 16 * subheading.length;
  layout.height += room;
  layout.margin.t = room;
  layout.margin.l += 16;
  layout.title = { text: heading.join("<br>"), subtitle, font: { size: 17 }, x: 0.01, xref: "container", y: 1, yanchor: "top", pad: { t: heading.length > 1 ? 28 : 14 } };
  const figure = { data: data.filter((trace) => trace.visible !== "legendonly"), layout, config: { locale: document.documentElement.lang } };
  save(`${name}.png`, await Plotly.toImage(figure, { format: "png", scale: 2, width: layout.width, height: layout.height }));
}

