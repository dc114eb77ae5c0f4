"use strict";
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

// A figure as the page writes it, as a number; anything else as it is.
function figureIn(text) {
  if (!/^[+-]?\d[\d.,]*$/.test(text)) return text === "–" ? null : text;
  return Number(isSpanish ? text.replaceAll(".", "").replace(",", ".") : text.replaceAll(",", ""));
}

// A standard error gets a column of its own.
function rowsOfTable(table) {
  const [header, ...rows] = [...table.rows].map((row) => [...row.cells]);
  const hasError = header.map((head, place) => !head.matches(".label") && rows.some((row) => row[place].textContent.includes(" ± ")));
  const names = header.flatMap((head, place) => (hasError[place] ? [head.textContent, `${head.textContent} ±`] : [head.textContent]));
  const values = (cell, place) => {
    if (cell.matches(".label")) return [cell.textContent];
    const [value, error] = cell.textContent.split(" ± ").map(figureIn);
    return hasError[place] ? [value, error] : [value];
  };
  return [names, ...rows.map((row) => row.flatMap(values))];
}

// Plotly reads tags in its labels, so names are escaped for it.
const forPlotly = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const fromPlotly = (value) =>
  typeof value === "string" ? value.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&#37;", "%").replaceAll("&amp;", "&") : value;

// A band's two edges come just before its line.
function rowsOfChart({ data, layout }, words) {
  const axes = [layout.xaxis.title.text, layout.yaxis.title.text];
  if (data[0]?.type === "heatmap") {
    const [{ x, y, z }] = data;
    return [[axes.map(fromPlotly).reverse().join(" \\ "), ...x], ...y.map((row, place) => [row, ...z[place]])];
  }
  const rows = data.flatMap((trace, place) => {
    if (trace.hoverinfo === "skip") return [];
    const [low, high] = data[place - 1]?.hoverinfo === "skip" ? [data[place - 2].y, data[place - 1].y] : [];
    const edges = (i) => (trace.error_y ? [-1, 1].map((side) => Number((trace.y[i] + side * trace.error_y.array[i]).toPrecision(6))) : [low?.[i], high?.[i]]);
    return trace.x.map((x, i) => [trace.name, x, trace.y[i], ...edges(i)]);
  });
  const width = rows.some((row) => row[3] !== undefined) ? 5 : 3;
  return [[words.series, ...axes, words.low, words.high], ...rows].map((row) => row.slice(0, width).map(fromPlotly));
}

// Away from its page, a chart must say what it shows, and of whom.
async function saveImage(element, name, title, subject) {
  const layout = structuredClone(element.layout);
  layout.title = { text: forPlotly(title), subtitle: { text: forPlotly(subject) }, x: 0.01, xref: "container", font: { size: 17 } };
  layout.margin.t = 80;
  layout.margin.l += 16;
  layout.font.size = 12;
  const size = { width: 1000, height: layout.height + 80 };
  const figure = { data: element.data.filter((trace) => trace.visible !== "legendonly"), layout: { ...layout, ...size }, config: { locale: document.documentElement.lang } };
  save(`${name}.png`, await Plotly.toImage(figure, { format: "png", scale: 2, ...size }));
}

