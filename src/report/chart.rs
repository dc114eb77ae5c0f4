//! Charts in one style, on the `plotly` crate.

use plotly::common::{
    ColorBar, ColorScale, ColorScalePalette, ErrorData, ErrorType, Fill, HoverInfo, Line, Marker,
    Mode, Orientation, Visible,
};
use plotly::layout::{Axis, AxisType, BarMode, HoverMode, Legend, Margin, RangeMode};
use plotly::{Bar, HeatMap, Layout, Scatter, Traces};
use serde_json::{Value as Json, json};

use super::Style;
use crate::messages::{Language, say};
use crate::table::Table;

/// Plotly reads tags in its labels, and users' names must stay text.
fn literal(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace("%{", "&#37;{")
}

/// Six significant figures keep the file small.
fn rounded(values: &[f64]) -> Vec<f64> {
    let round = |&value: &f64| {
        let scale = libm::exp10((5.0 - libm::log10(value.abs()).floor()).clamp(0.0, 15.0));
        (value * scale).round() / scale
    };
    values.iter().map(round).collect()
}

/// One series of a chart.
#[derive(Clone)]
struct Series {
    number: usize,
    style: Style,
    visible: Visible,
    in_legend: bool,
}

pub struct Chart {
    pub title: String,
    /// Not a `Plot`, each of which holds its own copy of the 7 MB library.
    traces: Traces,
    x: Axis,
    y: Axis,
    series: usize,
    /// Series after this many start hidden, and come back from the legend.
    shown: usize,
    palette: fn(usize) -> Style,
    hover: HoverMode,
    legend: bool,
    /// While it is set, whatever is drawn belongs to this one series.
    joined: Option<Series>,
    /// Of the figures in a band's hover text, unless their size should decide.
    decimals: Option<usize>,
}

impl Chart {
    pub fn new(title: &str, x: &str, y: &str) -> Self {
        let axis =
            |title: &str| Axis::new().title(literal(title)).auto_margin(true).grid_color("#e6e6e6");
        Self {
            title: title.into(),
            traces: Traces::new(),
            x: axis(x).zero_line(false),
            y: axis(y).hover_format(",.3~f").tick_format(",~f"),
            series: 0,
            shown: usize::MAX,
            palette: Style::in_turn,
            hover: HoverMode::XUnified,
            legend: true,
            joined: None,
            decimals: None,
        }
    }

    pub fn showing(self, shown: usize) -> Self {
        Self { shown, ..self }
    }

    pub fn reaching_zero(self) -> Self {
        Self { y: self.y.range_mode(RangeMode::ToZero), ..self }
    }

    pub fn log_x(self) -> Self {
        Self { x: self.x.type_(AxisType::Log).tick_format(",d").dtick(1.0), ..self }
    }

    pub fn log_y(self) -> Self {
        let ticks =
            (-2..4).flat_map(|power| [1.0, 2.0, 5.0].map(|lead| lead * libm::exp10(power.into())));
        Self { y: self.y.type_(AxisType::Log).tick_values(ticks.collect()), ..self }
    }

    /// For figures whose later decimals matter.
    pub fn finely(self) -> Self {
        Self { y: self.y.hover_format(",.5~f"), decimals: Some(4), ..self }
    }

    /// In colours that stand for no product.
    pub fn neutral(self) -> Self {
        Self { palette: Style::neutral, ..self }
    }

    pub fn is_empty(&self) -> bool {
        self.series == 0
    }

    fn styled_series(&mut self, style: Style, is_shown: bool) -> Series {
        self.series += 1;
        let visible = if is_shown { Visible::True } else { Visible::LegendOnly };
        Series { number: self.series - 1, style, visible, in_legend: true }
    }

    /// Makes one series, with one entry in the legend, of all that `draw` adds.
    pub fn in_one_style(&mut self, style: Style, draw: impl FnOnce(&mut Self)) {
        self.joined = Some(self.styled_series(style, true));
        draw(self);
        self.joined = None;
    }

    fn next_series(&mut self) -> Series {
        if let Some(joined) = &mut self.joined {
            let series = joined.clone();
            joined.in_legend = false;
            return series;
        }
        self.styled_series((self.palette)(self.series), self.series < self.shown)
    }

    fn trace(series: &Series, name: &str, x: &[f64], y: &[f64]) -> Box<Scatter<f64, f64>> {
        let Series { number, style, visible, in_legend } = series;
        let mode = if x.len() == 1 { Mode::Markers } else { Mode::Lines };
        Scatter::new(rounded(x), rounded(y))
            .name(literal(name))
            .legend_group(number.to_string())
            .mode(mode)
            .line(Line::new().color(style.colour(1.0)).dash(style.dash.clone()))
            .visible(visible.clone())
            .show_legend(*in_legend)
    }

    pub fn line(&mut self, name: &str, x: &[f64], y: &[f64]) {
        let series = self.next_series();
        self.traces.push(Self::trace(&series, name, x, y));
    }

    pub fn dots(&mut self, name: &str, x: &[f64], y: &[f64]) {
        let series = self.next_series();
        let marker = Marker::new().color(series.style.colour(0.85)).size(5);
        self.traces.push(Self::trace(&series, name, x, y).mode(Mode::Markers).marker(marker));
    }

    /// A line through column `middle`, in a band between two others.
    pub fn band(&mut self, name: &str, table: &Table, x: &str, columns: [&str; 3], lang: Language) {
        let series = self.next_series();
        self.draw_band(&series, name, table, &table.numbers(x), columns, lang);
    }

    fn draw_band(
        &mut self,
        series: &Series,
        name: &str,
        table: &Table,
        x: &[f64],
        [low, middle, high]: [&str; 3],
        lang: Language,
    ) {
        let lows = table.numbers(low);
        let highs = table.numbers(high);
        for (edge, fill) in [(&lows, Fill::None), (&highs, Fill::ToNextY)] {
            let edge = Self::trace(series, name, x, edge)
                .line(Line::new().width(0.7).color(series.style.colour(0.6)))
                .hover_info(HoverInfo::Skip);
            self.traces
                .push(edge.fill(fill).fill_color(series.style.colour(0.11)).show_legend(false));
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
        let line = Self::trace(series, name, x, &table.numbers(middle))
            .text_array(lows.iter().zip(&highs).map(range).collect());
        self.traces.push(line.hover_template("%{y} (%{text})"));
    }

    /// The mean, within the 5th and 95th percentiles.
    pub fn fan(&mut self, name: &str, table: &Table, x: &str, lang: Language) {
        self.band(name, table, x, ["p5", "mean", "p95"], lang);
    }

    /// A fan in a style that it keeps from chart to chart. `x` has one place for each row.
    pub fn styled_fan(
        &mut self,
        name: &str,
        look: (Style, bool),
        table: &Table,
        x: &[f64],
        lang: Language,
    ) {
        let (style, is_shown) = look;
        let series = self.styled_series(style, is_shown);
        self.draw_band(&series, name, table, x, ["p5", "mean", "p95"], lang);
    }

    /// Marked points, each with its own hover text.
    pub fn points(&mut self, name: &str, x: &[f64], y: &[f64], labels: &[String], joined: bool) {
        let series = self.next_series();
        let trace = Self::trace(&series, name, x, y).mode(if joined {
            Mode::LinesMarkers
        } else {
            Mode::Markers
        });
        let trace = trace.marker(Marker::new().color(series.style.colour(0.85)).size(if joined {
            8
        } else {
            6
        }));
        let trace = trace.text_array(labels.iter().map(|label| literal(label)).collect());
        self.traces.push(trace.hover_template("%{text}<br>%{x:,.2f}; %{y:,.2f}<extra></extra>"));
        self.hover = HoverMode::Closest;
    }

    /// Bars stacked on those before, upwards or downwards by their sign.
    pub fn bars(&mut self, name: &str, x: &[f64], y: &[f64]) {
        let marker = Marker::new().color(self.next_series().style.colour(1.0));
        self.traces.push(Bar::new(rounded(x), rounded(y)).name(literal(name)).marker(marker));
    }

    /// One point for each category, with its margin of error.
    pub fn intervals(&mut self, name: &str, categories: &[String], y: &[f64], margins: &[f64]) {
        let colour = self.next_series().style.colour(1.0);
        let errors = ErrorData::new(ErrorType::Data).array(rounded(margins)).color(colour.clone());
        let trace = Scatter::new(categories.iter().map(|text| literal(text)).collect(), rounded(y))
            .name(literal(name))
            .clip_on_axis(false);
        self.traces.push(
            trace.mode(Mode::Markers).marker(Marker::new().color(colour).size(8)).error_y(errors),
        );
        self.x = self
            .x
            .clone()
            .type_(AxisType::Category)
            .range(vec![-0.5, categories.len() as f64 - 0.5]);
        self.legend = self.series > 1;
    }

    /// `z` has one row for each of `y`.
    pub fn heat(&mut self, unit: &str, x: &[f64], y: &[f64], z: &[Vec<f64>]) {
        let map = self.heat_map(unit, x, y, z);
        self.traces.push(map.color_scale(ColorScale::Palette(ColorScalePalette::Viridis)));
    }

    /// The same in blue below zero and red above.
    pub fn signed_heat(&mut self, unit: &str, x: &[f64], y: &[f64], z: &[Vec<f64>]) {
        let map = self.heat_map(unit, x, y, z);
        self.traces.push(map.color_scale(ColorScale::Palette(ColorScalePalette::RdBu)).zmid(0.0));
    }

    fn heat_map(
        &mut self,
        unit: &str,
        x: &[f64],
        y: &[f64],
        z: &[Vec<f64>],
    ) -> Box<HeatMap<f64, f64, Vec<f64>>> {
        self.hover = HoverMode::Closest;
        self.legend = false;
        let hover = format!("%{{x}}; %{{y:,.0f}}<br>{}: %{{z:,.1f}}<extra></extra>", literal(unit));
        HeatMap::new(rounded(x), rounded(y), z.iter().map(|row| rounded(row)).collect())
            .color_bar(ColorBar::new().thickness(12))
            .hover_template(hover)
    }

    /// About how much of the page it takes.
    pub fn bytes(&self) -> usize {
        self.traces.to_json().len()
    }

    pub fn to_json(&self, lang: Language) -> Json {
        let layout = Layout::new()
            .x_axis(self.x.clone())
            .y_axis(self.y.clone())
            .hover_mode(self.hover.clone())
            .bar_mode(BarMode::Relative)
            .show_legend(self.legend)
            .legend(Legend::new().orientation(Orientation::Horizontal))
            .margin(Margin::new().left(56).right(12).top(30).bottom(48))
            .separators(lang.label("chart-number-marks"));
        json!({ "data": self.traces, "layout": layout })
    }
}
