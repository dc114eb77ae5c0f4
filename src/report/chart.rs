//! Charts in one style, as the JSON that [plotly.js](https://plotly.com/javascript/reference/) draws.
//!
//! The `plotly` crate has types for this, but they are slow to compile. It gives us only the script.

use serde_json::{Value as Json, json};

use super::Style;
use crate::messages::{Language, say};
use crate::table::Table;

/// Plotly reads tags in its labels, and users' names must stay text.
fn literal(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace("%{", "&#37;{")
}

/// The text that a [`literal`] stands for.
pub(super) fn plain(label: &str) -> String {
    label.replace("&#37;{", "%{").replace("&gt;", ">").replace("&lt;", "<").replace("&amp;", "&")
}

fn literals(texts: &[String]) -> Vec<String> {
    texts.iter().map(|text| literal(text)).collect()
}

/// Six significant figures keep the file small.
fn rounded(values: &[f64]) -> Vec<f64> {
    let round = |&value: &f64| {
        let scale = libm::exp10((5.0 - libm::log10(value.abs()).floor()).clamp(0.0, 15.0));
        (value * scale).round() / scale
    };
    values.iter().map(round).collect()
}

/// The ends of each interval, for the chart's CSV file.
fn edges(values: &[f64], margins: &[f64]) -> Json {
    let ends =
        |side: f64| values.iter().zip(margins).map(move |(value, margin)| value + side * margin);
    let edges = [-1.0, 1.0].map(|side| rounded(&Vec::from_iter(ends(side))));
    json!({ "edges": edges })
}

/// An object with the `changes` made to it.
fn with(mut object: Json, changes: Json) -> Json {
    if let (Json::Object(object), Json::Object(changes)) = (&mut object, changes) {
        object.extend(changes);
    }
    object
}

/// One series of a chart.
#[derive(Clone)]
struct ChartSeries {
    number: usize,
    style: Style,
    is_shown: bool,
    in_legend: bool,
}

pub struct Chart {
    pub title: String,
    /// How to read it, under the title.
    pub note: String,
    /// Each is written out, which takes far less memory than its `Json`.
    traces: Vec<String>,
    x: Json,
    y: Json,
    series: usize,
    /// Series after this many start hidden, and come back from the legend.
    shown: usize,
    palette: fn(usize) -> Style,
    hover: &'static str,
    legend: bool,
    /// While it is set, whatever is drawn belongs to this one series.
    joined: Option<ChartSeries>,
    /// Of the figures in a band's hover text, unless their size should decide.
    decimals: Option<usize>,
    /// How bars at one place meet, and the lines that stand apart from any series.
    bar_mode: &'static str,
    shapes: Vec<Json>,
}

impl Chart {
    pub fn new(title: &str, x: &str, y: &str) -> Self {
        let axis = |title: &str| json!({ "title": { "text": literal(title) }, "automargin": true, "gridcolor": "#e6e6e6" });
        Self {
            title: title.into(),
            note: String::new(),
            traces: Vec::new(),
            x: with(axis(x), json!({ "zeroline": false })),
            y: with(axis(y), json!({ "hoverformat": ",.3~f", "tickformat": ",~f" })),
            series: 0,
            shown: usize::MAX,
            palette: Style::in_turn,
            hover: "x unified",
            legend: true,
            joined: None,
            decimals: None,
            bar_mode: "relative",
            shapes: Vec::new(),
        }
    }

    pub fn noting(self, note: &str) -> Self {
        Self { note: note.into(), ..self }
    }

    pub fn showing(self, shown: usize) -> Self {
        Self { shown, ..self }
    }

    pub fn reaching_zero(self) -> Self {
        Self { y: with(self.y, json!({ "rangemode": "tozero" })), ..self }
    }

    pub fn log_x(self) -> Self {
        Self { x: with(self.x, json!({ "type": "log", "tickformat": ",d", "dtick": 1.0 })), ..self }
    }

    pub fn log_y(self) -> Self {
        let ticks =
            (-2..4).flat_map(|power| [1.0, 2.0, 5.0].map(|lead| lead * libm::exp10(power.into())));
        Self {
            y: with(self.y, json!({ "type": "log", "tickvals": Vec::from_iter(ticks) })),
            ..self
        }
    }

    /// For figures whose later decimals matter.
    pub fn finely(self) -> Self {
        Self { y: with(self.y, json!({ "hoverformat": ",.5~f" })), decimals: Some(4), ..self }
    }

    /// In colours that stand for no product.
    pub fn neutral(self) -> Self {
        Self { palette: Style::neutral, ..self }
    }

    /// With bars that all start from zero, and show through each other.
    pub fn overlaid(self) -> Self {
        Self { bar_mode: "overlay", ..self }
    }

    /// A dashed line from top to bottom, at this `x`.
    pub fn upright_line(&mut self, x: f64) {
        let line = json!({ "dash": "dash", "width": 1.5 });
        self.shapes.push(json!({
            "type": "line", "x0": x, "x1": x, "yref": "paper", "y0": 0, "y1": 1, "line": line,
        }));
    }

    pub fn is_empty(&self) -> bool {
        self.series == 0
    }

    fn styled_series(&mut self, style: Style, is_shown: bool) -> ChartSeries {
        self.series += 1;
        ChartSeries { number: self.series - 1, style, is_shown, in_legend: true }
    }

    /// Makes one series, with one entry in the legend, of all that `draw` adds.
    pub fn in_one_style(&mut self, style: Style, draw: impl FnOnce(&mut Self)) {
        self.joined = Some(self.styled_series(style, true));
        draw(self);
        self.joined = None;
    }

    fn next_series(&mut self) -> ChartSeries {
        if let Some(joined) = &mut self.joined {
            let series = joined.clone();
            joined.in_legend = false;
            return series;
        }
        self.styled_series((self.palette)(self.series), self.series < self.shown)
    }

    fn trace(series: &ChartSeries, name: &str, x: &[f64], y: &[f64]) -> Json {
        json!({
            "type": "scatter",
            "name": literal(name),
            "visible": if series.is_shown { json!(true) } else { json!("legendonly") },
            "showlegend": series.in_legend,
            "legendgroup": series.number.to_string(),
            "mode": if x.len() == 1 { "markers" } else { "lines" },
            "x": rounded(x),
            "y": rounded(y),
            "line": { "color": series.style.colour(1.0), "dash": series.style.dash },
        })
    }

    fn add(&mut self, trace: Json) {
        self.traces.push(trace.to_string());
    }

    pub fn line(&mut self, name: &str, x: &[f64], y: &[f64]) {
        let series = self.next_series();
        self.add(Self::trace(&series, name, x, y));
    }

    pub fn dots(&mut self, name: &str, x: &[f64], y: &[f64]) {
        let series = self.next_series();
        let look = json!({
            "mode": "markers",
            "marker": { "color": series.style.colour(0.85), "size": 5 },
        });
        self.add(with(Self::trace(&series, name, x, y), look));
    }

    /// A line through column `middle`, in a band between two others.
    pub fn band(&mut self, name: &str, table: &Table, x: &str, columns: [&str; 3], lang: Language) {
        let series = self.next_series();
        self.draw_band(&series, name, table, &table.numbers(x), columns, lang);
    }

    fn draw_band(
        &mut self,
        series: &ChartSeries,
        name: &str,
        table: &Table,
        x: &[f64],
        [low, middle, high]: [&str; 3],
        lang: Language,
    ) {
        let lows = table.numbers(low);
        let highs = table.numbers(high);
        for (edge, fill) in [(&lows, "none"), (&highs, "tonexty")] {
            let look = json!({
                "line": { "width": 0.7, "color": series.style.colour(0.6) },
                "hoverinfo": "skip",
                "fill": fill,
                "fillcolor": series.style.colour(0.11),
                "showlegend": false,
            });
            self.add(with(Self::trace(series, name, x, edge), look));
        }
        let range = |(low, high): (&f64, &f64)| {
            let decimals = self.decimals.unwrap_or(if high.abs() < 1000.0 { 2 } else { 0 });
            say!(
                lang,
                "range",
                low = lang.number(*low, decimals),
                high = lang.number(*high, decimals)
            )
        };
        let ranges: Vec<String> = lows.iter().zip(&highs).map(range).collect();
        let hover = json!({ "text": ranges, "hovertemplate": "%{y} (%{text})" });
        self.add(with(Self::trace(series, name, x, &table.numbers(middle)), hover));
    }

    /// The mean, within the 5th and 95th percentiles.
    pub fn fan(&mut self, name: &str, table: &Table, x: &str, lang: Language) {
        self.band(name, table, x, ["p5", "mean", "p95"], lang);
    }

    /// A band in a style that it keeps from chart to chart, shown or not. `x` has one place for each row.
    pub fn styled_band(
        &mut self,
        name: &str,
        (style, is_shown): (Style, bool),
        (table, columns): (&Table, [&str; 3]),
        x: &[f64],
        lang: Language,
    ) {
        let series = self.styled_series(style, is_shown);
        self.draw_band(&series, name, table, x, columns, lang);
    }

    /// Marked points, each with its own hover text.
    pub fn points(&mut self, name: &str, x: &[f64], y: &[f64], labels: &[String], joined: bool) {
        let series = self.next_series();
        let look = json!({
            "mode": if joined { "lines+markers" } else { "markers" },
            "marker": { "color": series.style.colour(0.85), "size": if joined { 8 } else { 6 } },
            "text": literals(labels),
            "hovertemplate": "%{text}<br>%{x:,.2f}; %{y:,.2f}<extra></extra>",
        });
        self.add(with(Self::trace(&series, name, x, y), look));
        self.hover = "closest";
    }

    /// Bars stacked on those before, upwards or downwards by their sign.
    pub fn bars(&mut self, name: &str, x: &[f64], y: &[f64]) {
        let colour = self.next_series().style.colour(1.0);
        self.add(json!({
            "type": "bar",
            "name": literal(name),
            "x": rounded(x),
            "y": rounded(y),
            "marker": { "color": colour },
        }));
    }

    /// One point for each category, with its margin of error.
    pub fn intervals(&mut self, name: &str, categories: &[String], y: &[f64], margins: &[f64]) {
        let colour = self.next_series().style.colour(1.0);
        self.add(json!({
            "type": "scatter",
            "name": literal(name),
            "mode": "markers",
            "x": literals(categories),
            "y": rounded(y),
            "marker": { "color": colour, "size": 8 },
            "error_y": { "type": "data", "array": rounded(margins), "color": colour },
            "meta": edges(y, margins),
            "cliponaxis": false,
        }));
        self.x["type"] = json!("category");
        self.x["range"] = json!([-0.5, categories.len() as f64 - 0.5]);
        self.legend = self.series > 1;
    }

    /// A bar for each of `names`, lying beside it, with its margin of error.
    pub fn lying_bars(&mut self, name: &str, names: &[String], x: &[f64], margins: &[f64]) {
        let opacity = if self.bar_mode == "overlay" { 0.75 } else { 1.0 };
        let colour = self.next_series().style.colour(opacity);
        let has_margins = margins.iter().any(|&margin| margin > 0.0);
        self.add(json!({
            "type": "bar",
            "orientation": "h",
            "name": literal(name),
            "x": rounded(x),
            "y": literals(names),
            "marker": { "color": colour },
            "error_x": { "type": "data", "array": rounded(margins), "visible": has_margins, "thickness": 1.2 },
            "meta": has_margins.then(|| edges(x, margins)),
            "hovertemplate": "%{x:,.3~f}<extra></extra>",
        }));
        self.x = with(self.x.take(), json!({ "zeroline": true, "tickformat": ",~f" }));
        self.y = with(self.y.take(), json!({ "type": "category", "autorange": "reversed" }));
        self.hover = "closest";
        self.legend = self.series > 1;
    }

    /// `z` has one row for each of `y`.
    pub fn heat(&mut self, unit: &str, x: &[f64], y: &[f64], z: &[Vec<f64>]) {
        let map = self.heat_map(unit, x, y, z);
        self.add(with(map, json!({ "colorscale": "Viridis" })));
    }

    /// The same in blue below zero and red above.
    pub fn signed_heat(&mut self, unit: &str, x: &[f64], y: &[f64], z: &[Vec<f64>]) {
        let map = self.heat_map(unit, x, y, z);
        self.add(with(map, json!({ "colorscale": "RdBu", "zmid": 0.0 })));
    }

    fn heat_map(&mut self, unit: &str, x: &[f64], y: &[f64], z: &[Vec<f64>]) -> Json {
        self.hover = "closest";
        self.legend = false;
        let hover = format!("%{{x}}; %{{y:,.0f}}<br>{}: %{{z:,.1f}}<extra></extra>", literal(unit));
        json!({
            "type": "heatmap",
            "x": rounded(x),
            "y": rounded(y),
            "z": Vec::from_iter(z.iter().map(|row| rounded(row))),
            "colorbar": { "thickness": 12 },
            "hovertemplate": hover,
        })
    }

    /// Its traces and its two axes, as plotly.js has them.
    pub(super) fn parts(&self) -> (Vec<Json>, [&Json; 2]) {
        (
            self.traces.iter().flat_map(|trace| serde_json::from_str(trace)).collect(),
            [&self.x, &self.y],
        )
    }

    /// How many names stand beside its lying bars, if it has any.
    pub(super) fn lying_bar_count(&self) -> usize {
        let (traces, _) = self.parts();
        let lying = traces.iter().find(|trace| trace["orientation"] == "h");
        lying.and_then(|trace| trace["y"].as_array()).map_or(0, Vec::len)
    }

    /// About how much of the page it takes.
    pub fn bytes(&self) -> usize {
        self.traces.iter().map(String::len).sum()
    }

    pub fn to_json(&self, lang: Language) -> String {
        let layout = json!({
            "xaxis": self.x,
            "yaxis": self.y,
            "hovermode": self.hover,
            "barmode": self.bar_mode,
            "shapes": self.shapes,
            "showlegend": self.legend,
            "legend": { "orientation": "h" },
            "margin": { "l": 56, "r": 12, "t": 24, "b": 50 },
            "separators": lang.label("chart-number-marks"),
        });
        format!(r#"{{"data":[{}],"layout":{layout}}}"#, self.traces.join(","))
    }
}
