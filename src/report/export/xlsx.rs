//! Sheets as an Excel workbook.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};

use crate::error::{Failure, Result, refuse};
use crate::messages::msg;
use crate::report::sheet::{ExportCell, ExportSheet, ExportUnit};

/// Excel's limits: the rows under a header, and the characters in a cell.
const MOST_ROWS: usize = 1_048_575;
const MOST_CHARACTERS: usize = 32_767;

/// In characters.
const NUMBER_WIDTH: usize = 15;
const WIDEST: usize = 70;

/// Excel shows these with the reader's own marks.
fn number_format(unit: &ExportUnit) -> Format {
    Format::new().set_num_format(match unit {
        ExportUnit::Label => "0",
        ExportUnit::Count | ExportUnit::Money { decimals: 0, .. } => "#,##0",
        ExportUnit::Share => "0.00%",
        ExportUnit::Number => "#,##0.00####",
        ExportUnit::Money { .. } => "#,##0.00",
    })
}

fn worksheet(sheet: &ExportSheet) -> std::result::Result<Worksheet, XlsxError> {
    let mut worksheet = Worksheet::new();
    worksheet.set_name(&sheet.title)?;
    let wrapped = Format::new().set_text_wrap().set_align(FormatAlign::Top);
    let heading = wrapped.clone().set_bold().set_border_bottom(FormatBorder::Thin);
    let formats: Vec<Format> = sheet.units.iter().map(number_format).collect();
    for (column, (header, cells)) in (0..).zip(&sheet.columns) {
        let mut width = NUMBER_WIDTH;
        worksheet.write_string_with_format(0, column, header, &heading)?;
        for (row, cell) in (1..).zip(cells) {
            match cell {
                // A string is never a formula, whatever it starts with.
                ExportCell::Text(text) if !text.is_empty() => {
                    let text: String = text.chars().take(MOST_CHARACTERS).collect();
                    width = width.max(text.chars().count() + 2);
                    worksheet.write_string_with_format(row, column, text, &wrapped)?;
                }
                ExportCell::Number(value, unit) if value.is_finite() => {
                    worksheet.write_number_with_format(row, column, *value, &formats[*unit])?;
                }
                _ => {}
            }
        }
        worksheet.set_column_width(column, width.min(WIDEST) as f64)?;
    }
    worksheet.set_freeze_panes(1, 0)?;
    worksheet.autofilter(
        0,
        0,
        sheet.rows() as u32,
        sheet.columns.len().saturating_sub(1) as u16,
    )?;
    Ok(worksheet)
}

pub fn workbook(sheets: &[ExportSheet]) -> Result<Vec<u8>> {
    if let Some(sheet) = sheets.iter().find(|sheet| sheet.rows() > MOST_ROWS) {
        return refuse(msg!("export-too-many-rows", name = sheet.name, rows = sheet.rows()));
    }
    let write = || {
        let mut workbook = Workbook::new();
        for sheet in sheets {
            workbook.push_worksheet(worksheet(sheet)?);
        }
        workbook.save_to_buffer()
    };
    write().map_err(|error| Failure::system(msg!("export-failed", error = error.to_string())))
}
