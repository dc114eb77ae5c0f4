//! A page's charts as a workbook's own, with their data on a sheet of its own.

use rust_xlsxwriter::{
    Chart as NativeChart, ChartAxisLabelPosition, ChartErrorBars, ChartErrorBarsType, ChartFont,
    ChartFormat, ChartLegendPosition, ChartLine, ChartLineDashType, ChartMarker, ChartMarkerType,
    ChartRange, ChartSolidFill, ChartType, Color, Worksheet, XlsxError,
};
use serde_json::Value as Json;

use crate::describe::items;
use crate::report::Chart;
use crate::report::chart::plain;

/// The rows above a series' points: the chart's title, the names of its axes, and the series' name.
const TITLE_ROW: u32 = 0;
const AXES_ROW: u32 = 1;
const NAME_ROW: u32 = 2;

/// From `rgba(0,114,178,1)`.
fn colour(trace: &Json) -> Color {
    let written = trace["line"]["color"].as_str().or(trace["marker"]["color"].as_str());
    let parts = written.unwrap_or_default().split(['(', ',']).flat_map(str::parse::<u32>).take(3);
    Color::RGB(parts.fold(0, |rgb, part| rgb << 8 | part))
}

/// `None` for a heat map, or for points by category, which a workbook does not draw.
fn kind(trace: &Json) -> Option<ChartType> {
    match trace["type"].as_str()? {
        "bar" if trace["orientation"] == "h" => Some(ChartType::Bar),
        "bar" => Some(ChartType::ColumnStacked),
        "scatter" if trace["x"][0].is_number() => Some(ChartType::ScatterStraight),
        _ => None,
    }
}

fn is_band_edge(trace: &Json) -> bool {
    trace["hoverinfo"] == "skip"
}

fn look(trace: &Json) -> (ChartFormat, ChartMarker) {
    let fill = ChartSolidFill::new().set_color(colour(trace)).clone();
    let filled = ChartFormat::new().set_solid_fill(&fill).set_no_border().clone();
    let mut line = ChartLine::new();
    line.set_color(colour(trace)).set_width(if is_band_edge(trace) { 0.75 } else { 2.0 });
    if is_band_edge(trace) {
        line.set_dash_type(ChartLineDashType::SquareDot);
    }
    let mode = trace["mode"].as_str().unwrap_or_default();
    let mut marker = ChartMarker::new();
    match mode.contains("markers") {
        true => {
            marker.set_type(ChartMarkerType::Circle).set_size(5).set_format(&mut filled.clone())
        }
        false => marker.set_none(),
    };
    let format = match mode {
        "" => filled,
        "markers" => ChartFormat::new().set_no_line().clone(),
        _ => ChartFormat::new().set_line(&line).clone(),
    };
    (format, marker)
}

/// The sheet that holds the charts' data, two columns for each series and a third for margins of error.
pub struct ChartData {
    pub sheet: Worksheet,
    next_column: u16,
}

impl ChartData {
    pub fn new(name: &str) -> Result<Self, XlsxError> {
        let mut sheet = Worksheet::new();
        sheet.set_name(name)?;
        Ok(Self { sheet, next_column: 0 })
    }

    fn write(&mut self, row: u32, column: u16, value: &Json) -> Result<(), XlsxError> {
        match (value.as_str(), value.as_f64()) {
            (Some(text), _) => self.sheet.write_string(row, column, plain(text)).map(drop),
            (_, Some(number)) => self.sheet.write_number(row, column, number).map(drop),
            _ => Ok(()),
        }
    }

    /// Writes a chart's data, and returns the chart that draws it. All its words are taken from
    /// cells, since the library would read a name such as `a!b` as a reference.
    pub fn add(&mut self, chart: &Chart) -> Result<Option<NativeChart>, XlsxError> {
        let (mut traces, [x, y]) = chart.parts();
        traces.retain(|trace| trace["visible"] != "legendonly" && !items(&trace["x"]).is_empty());
        let Some(kind) = traces.first().and_then(kind) else { return Ok(None) };
        let is_lying = kind == ChartType::Bar;
        let ([across, up], axes) =
            if is_lying { (["y", "x"], [y, x]) } else { (["x", "y"], [x, y]) };
        let (name, first) = (self.sheet.name(), self.next_column);
        let mut native = NativeChart::new(kind);
        self.sheet.write_string(TITLE_ROW, first, &chart.title)?;
        for (column, axis) in (first..).zip(axes) {
            self.write(AXES_ROW, column, &axis["title"]["text"])?;
        }
        for trace in &traces {
            let (left, last) = (self.next_column, NAME_ROW + items(&trace[across]).len() as u32);
            self.write(NAME_ROW, left + 1, &trace["name"])?;
            let margins = &trace["error_x"]["array"];
            for (column, values) in (left..).zip([&trace[across], &trace[up], margins]) {
                let mut rows = (NAME_ROW + 1..).zip(items(values));
                rows.try_for_each(|(row, value)| self.write(row, column, value))?;
            }
            let (mut format, marker) = look(trace);
            let series = native.add_series().set_name((&*name, NAME_ROW, left + 1));
            series.set_categories((&*name, NAME_ROW + 1, left, last, left));
            series
                .set_values((&*name, NAME_ROW + 1, left + 1, last, left + 1))
                .set_format(&mut format);
            if kind == ChartType::ScatterStraight {
                series.set_marker(&marker);
            }
            if is_lying {
                series.set_overlap(100);
            }
            if trace["error_x"]["visible"] == true {
                let range =
                    ChartRange::new_from_range(&name, NAME_ROW + 1, left + 2, last, left + 2);
                let either_way = ChartErrorBarsType::Custom(range.clone(), range);
                series.set_x_error_bars(ChartErrorBars::new().set_type(either_way));
            }
            self.next_column += if margins.is_null() { 2 } else { 3 };
        }
        self.next_column += 1;

        native.title().set_name((&*name, TITLE_ROW, first)).set_font(ChartFont::new().set_size(11));
        let values = traces.iter().flat_map(|trace| items(&trace[up])).filter_map(Json::as_f64);
        let is_large = values.map(f64::abs).any(|value| value >= 1_000.0);
        let values_axis = if is_lying { native.x_axis() } else { native.y_axis() };
        values_axis
            .set_name((&*name, AXES_ROW, first + 1))
            .set_num_format(if is_large { "#,##0" } else { "General" })
            .set_major_gridlines_line(ChartLine::new().set_color("#E6E6E6"));
        let unlisted = (0..traces.len()).filter(|&place| traces[place]["showlegend"] == false);
        native
            .legend()
            .set_position(ChartLegendPosition::Bottom)
            .delete_entries(&Vec::from_iter(unlisted));
        if is_lying {
            if traces.len() == 1 {
                native.legend().set_hidden();
            }
            native.y_axis().set_reverse().set_label_position(ChartAxisLabelPosition::Low);
            // Reversing the categories would move the scale to the top, away from its name.
            native.x_axis().set_label_position(ChartAxisLabelPosition::High);
            return Ok(Some(native));
        }
        native
            .x_axis()
            .set_name((&*name, AXES_ROW, first))
            .set_label_position(ChartAxisLabelPosition::Low);
        let places = traces.iter().flat_map(|trace| items(&trace["x"])).filter_map(Json::as_f64);
        if x["type"] == "log" {
            native.x_axis().set_log_base(10);
        } else if kind == ChartType::ScatterStraight {
            // Excel would start an axis of ages or years at 0.
            let (low, high) =
                (places.clone().fold(f64::MAX, f64::min), places.fold(f64::MIN, f64::max));
            native.x_axis().set_min(low.floor()).set_max(high.ceil().max(low.floor() + 1.0));
        }
        if y["type"] == "log" {
            native.y_axis().set_log_base(10);
        }
        Ok(Some(native))
    }
}
