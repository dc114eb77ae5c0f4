//! The sheet that a workbook opens on: the report's brief, its chief caveats and its first charts.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Worksheet, XlsxError};

use super::charts::ChartData;
use super::xlsx::fitting_a_cell;
use crate::messages::Language;
use crate::report::figure::round_to;
use crate::report::{Cell, Chart, Content, Grid, Page};

/// Columns' widths, in characters.
const LABEL_WIDTH: f64 = 48.0;
const FIGURE_WIDTH: f64 = 13.0;
/// Prose is merged over this many columns, and takes this many characters to a line.
const PROSE_COLUMNS: u16 = 7;
const LINE_CHARACTERS: usize = 130;
const LINE_POINTS: f64 = 15.0;
/// In pixels, and in rows of the usual height.
const CHART_SIZE: [u32; 2] = [910, 340];
const CHART_ROWS: u32 = 18;
/// Besides the brief's own.
const MORE_CHARTS: usize = 3;

/// What the sheet says.
pub struct Summary<'a> {
    pub page: &'a Page,
    pub provenance: Vec<String>,
    pub caveats: Vec<String>,
    pub lang: Language,
}

/// A sheet that is filled from the top down.
struct Writer {
    sheet: Worksheet,
    data: ChartData,
    row: u32,
    lang: Language,
}

fn wrapped() -> Format {
    Format::new().set_text_wrap().set_align(FormatAlign::Top)
}

/// The lines that a text may wrap to in a table's column, allowing for breaks between words.
fn lines_in_column(text: &str, column: u16) -> usize {
    let width = if column == 0 { LABEL_WIDTH } else { FIGURE_WIDTH };
    (text.chars().count() as f64 / (0.85 * width)).ceil() as usize
}

impl Writer {
    /// Spreadsheets do not reliably fit a row's height to its wrapped text, so we set it.
    fn fit_row(&mut self, row: u32, lines: usize) -> Result<(), XlsxError> {
        self.sheet.set_row_height(row, LINE_POINTS * lines.clamp(1, 25) as f64 + 2.0).map(drop)
    }

    fn prose(&mut self, lines: &[String], format: &Format) -> Result<(), XlsxError> {
        for line in lines {
            let text = fitting_a_cell(line);
            self.sheet.merge_range(self.row, 0, self.row, PROSE_COLUMNS - 1, &text, format)?;
            self.fit_row(self.row, text.chars().count().div_ceil(LINE_CHARACTERS))?;
            self.row += 1;
        }
        Ok(())
    }

    /// Figures are numbers, rounded as the page rounds them. The other sheets have every digit.
    fn table(&mut self, grid: &Grid) -> Result<(), XlsxError> {
        let mut left = 0;
        // The heading's lines, and then each row's.
        let mut lines = vec![1; 1 + grid.rows.len()];
        for place in 0..grid.header.len() {
            let (spread, names) = grid.in_a_file(place, self.lang);
            let side = if place < grid.labels { FormatAlign::Left } else { FormatAlign::Right };
            let heading =
                wrapped().set_bold().set_align(side).set_border_bottom(FormatBorder::Thin);
            self.sheet.write_row_with_format(self.row, left, &names, &heading)?;
            for (column, name) in (left..).zip(&names) {
                lines[0] = lines[0].max(lines_in_column(name, column));
            }
            for ((row, cells), lines) in (self.row + 1..).zip(&grid.rows).zip(&mut lines[1..]) {
                if let Cell::Text(text) | Cell::Code(text) = &cells[place] {
                    *lines = lines_in_column(text, left).max(*lines);
                    let format = wrapped().set_align(side);
                    self.sheet.write_string_with_format(
                        row,
                        left,
                        fitting_a_cell(text),
                        &format,
                    )?;
                }
                for (column, (value, figure)) in (left..).zip(spread.numbers(&cells[place])) {
                    let decimals = figure.shown_decimals();
                    let pattern = format!("#,##0.{}", "0".repeat(decimals.max(0) as usize));
                    let format = wrapped().set_num_format(pattern.trim_end_matches('.'));
                    if value.is_finite() {
                        let rounded = round_to(value, decimals);
                        self.sheet.write_number_with_format(row, column, rounded, &format)?;
                    }
                }
            }
            left += names.len() as u16;
        }
        for lines in lines {
            self.fit_row(self.row, lines)?;
            self.row += 1;
        }
        Ok(())
    }

    /// Returns whether a workbook can draw it.
    fn chart(&mut self, chart: &Chart) -> Result<bool, XlsxError> {
        let Some(mut native) = self.data.add(chart)? else { return Ok(false) };
        // Lying bars need a row each, or some of their names are left out.
        let more_rows = (chart.lying_bar_count() as u32).saturating_sub(CHART_ROWS / 2);
        let height = CHART_SIZE[1] * (CHART_ROWS + more_rows) / CHART_ROWS;
        self.sheet.insert_chart(self.row, 0, native.set_width(CHART_SIZE[0]).set_height(height))?;
        self.row += CHART_ROWS + more_rows;
        Ok(true)
    }
}

impl Summary<'_> {
    /// The first chart of each section, for the view that the page opens with.
    fn later_charts(&self) -> impl Iterator<Item = &Chart> {
        let is_shown =
            |view: &Option<usize>| view.is_none_or(|view| view == self.page.first_choice);
        self.page.sections.iter().filter_map(move |section| {
            section.blocks.iter().find_map(|(view, content)| match content {
                Content::Chart(chart) if is_shown(view) => Some(&**chart),
                _ => None,
            })
        })
    }

    /// The sheet itself, and the one that holds its charts' data.
    pub fn sheets(&self) -> Result<[Worksheet; 2], XlsxError> {
        let lang = self.lang;
        let data = ChartData::new(lang.label("sheet-chart-data"))?;
        let mut writer = Writer { sheet: Worksheet::new(), data, row: 1, lang };
        let sheet = writer.sheet.set_name(lang.label("sheet-answer"))?.set_screen_gridlines(false);
        sheet.set_print_fit_to_pages(1, 0).set_column_range_width(1, 16, FIGURE_WIDTH)?;
        sheet.set_column_width(0, LABEL_WIDTH)?;
        let title = Format::new().set_bold().set_font_size(15);
        sheet.write_string_with_format(0, 0, &self.page.title, &title)?;
        let [small, bold] =
            [wrapped().set_font_size(9).set_font_color("#46525C"), wrapped().set_bold()];
        writer.prose(&self.provenance, &small)?;
        let mut caveats = self.caveats.clone();
        if let Some(brief) = self.page.first_brief() {
            writer.prose(&brief.subject, &bold)?;
            writer.prose(&brief.sentences, &wrapped())?;
            writer.row += 1;
            writer.table(&brief.grid)?;
            writer.prose(&[brief.caption.join(" ")], &small)?;
            if let Some(chart) = &brief.chart {
                writer.chart(chart)?;
                writer.prose(std::slice::from_ref(&chart.note), &small)?;
            }
            caveats.splice(0..0, brief.caveats.clone());
        }
        writer.prose(&[lang.label("caveat-before-you-rely").into()], &bold)?;
        writer.prose(&caveats, &wrapped())?;
        writer.row += 1;
        let mut drawn = 0;
        for chart in self.later_charts() {
            if drawn < MORE_CHARTS {
                drawn += usize::from(writer.chart(chart)?);
            }
        }
        Ok([writer.sheet, writer.data.sheet])
    }
}
