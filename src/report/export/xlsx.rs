//! Sheets as an Excel workbook.

use itertools::izip;
use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};

use crate::error::{Failure, Result, refuse};
use crate::input::catch_panic;
use crate::messages::msg;
use crate::report::sheet::{ExportCell, ExportSheet, ExportUnit};

/// Excel's limits: the rows under a header, and the characters in a cell.
const MOST_ROWS: usize = 1_048_575;
const MOST_CHARACTERS: usize = 32_767;

/// In characters.
const NUMBER_WIDTH: usize = 15;
const WIDEST: usize = 70;

pub fn fitting_a_cell(text: &str) -> String {
    text.chars().take(MOST_CHARACTERS).collect()
}

/// Excel shows these with the reader's own marks.
fn number_format(unit: &ExportUnit) -> Format {
    if let ExportUnit::Money { decimals: decimals @ 3.., .. } = unit {
        return Format::new().set_num_format(format!("#,##0.{}", "0".repeat(*decimals)));
    }
    Format::new().set_num_format(match unit {
        ExportUnit::Label => "0",
        ExportUnit::Count | ExportUnit::Money { decimals: 0, .. } => "#,##0",
        ExportUnit::Share => "0.00%",
        ExportUnit::Number => "#,##0.00####",
        ExportUnit::Money { .. } => "#,##0.00",
    })
}

/// Rows are written in order, so that the `worksheet` need keep only one.
fn fill(worksheet: &mut Worksheet, sheet: &ExportSheet) -> std::result::Result<(), XlsxError> {
    worksheet.set_name(&sheet.title)?;
    let wrapped = Format::new().set_text_wrap().set_align(FormatAlign::Top);
    let heading = wrapped.clone().set_bold().set_border_bottom(FormatBorder::Thin);
    let formats: Vec<Format> = sheet.units.iter().map(number_format).collect();
    let mut widths = vec![NUMBER_WIDTH; sheet.headers().len()];
    worksheet.write_row_with_format(0, 0, sheet.headers(), &heading)?;
    for row in 1..=sheet.rows() as u32 {
        for (column, cell, width) in izip!(0.., sheet.row(row as usize - 1), &mut widths) {
            match cell {
                // A string is never a formula, whatever it starts with.
                ExportCell::Text(text) if !text.is_empty() => {
                    let text = fitting_a_cell(text);
                    *width = (text.chars().count() + 2).clamp(*width, WIDEST);
                    worksheet.write_string_with_format(row, column, text, &wrapped)?;
                }
                ExportCell::Number(value, unit) if value.is_finite() => {
                    worksheet.write_number_with_format(row, column, value, &formats[unit])?;
                }
                _ => {}
            }
        }
    }
    for (column, &width) in (0..).zip(&widths) {
        worksheet.set_column_width(column, width as f64)?;
    }
    worksheet.set_freeze_panes(1, 0)?;
    worksheet.autofilter(0, 0, sheet.rows() as u32, widths.len().saturating_sub(1) as u16)?;
    Ok(())
}

/// The `summary` is the sheet to open on, and that of its charts' data, which goes last.
pub fn workbook(
    summary: impl Fn() -> std::result::Result<[Worksheet; 2], XlsxError>,
    sheets: &[ExportSheet],
) -> Result<Vec<u8>> {
    if let Some(sheet) = sheets.iter().find(|sheet| sheet.rows() > MOST_ROWS) {
        return refuse(msg!("export-too-many-rows", name = sheet.name, rows = sheet.rows()));
    }
    let write = || {
        let mut workbook = Workbook::new();
        let [first, last] = summary()?;
        workbook.push_worksheet(first);
        for sheet in sheets {
            fill(workbook.add_worksheet_with_low_memory()?, sheet)?;
        }
        workbook.push_worksheet(last);
        workbook.save_to_buffer()
    };
    // The library panics if its temporary file cannot be written, as on a full disk.
    let written = catch_panic(write).and_then(|own| own.map_err(|error| error.to_string()));
    written.map_err(|error| Failure::system(msg!("export-failed", error)))
}
