//! Excel workbooks.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{Data, Reader, Xls, Xlsx};
use indicatif::HumanBytes;

use super::files::guarded;
use super::sheet::Sheet;
use crate::error::{Error, Result, refuse};
use crate::limits::UNPACKED_BYTES;

fn unreadable(error: impl Display) -> Error {
    Error::Input(format!(
        "is not a readable Excel workbook (damaged, or locked by a password): {error}"
    ))
}

/// The digits of a format such as `00000`, which is how Excel shows an id's leading zeros.
fn padded_width(style: &calamine::Style) -> usize {
    let code = style.number_format.as_ref().map_or("", |format| &format.format_code);
    if code.bytes().all(|digit| digit == b'0') { code.len().min(30) } else { 0 }
}

fn push(
    sheet: &mut Sheet,
    (row, column): (usize, usize),
    value: &Data,
    width: usize,
) -> Result<()> {
    let (text, is_number) = match value {
        Data::Int(number) => (format!("{number:0width$}"), true),
        Data::Float(number) => (format!("{number:0width$}"), true),
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            (format!("{year:04}-{month:02}-{day:02}"), false)
        }
        _ => (value.to_string(), false),
    };
    sheet.push(row + 1, column, &text, is_number)
}

/// Refuses a workbook that unpacks beyond the limit, by its own word or in fact.
fn check_unpacked_size(bytes: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut total = 0_u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(unreadable)?;
        let room = UNPACKED_BYTES - total;
        let size = match part.size() {
            stated if stated > room => stated,
            _ => io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(unreadable)?,
        };
        if size > room {
            return refuse(format!(
                "unpacks to more than the limit of {}",
                HumanBytes(UNPACKED_BYTES)
            ));
        }
        total += size;
    }
    Ok(())
}

pub fn read_xlsx(bytes: &[u8]) -> Result<Vec<Sheet>> {
    guarded("xlsx", || {
        check_unpacked_size(bytes)?;
        let mut book = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
        let listed = book.sheets_metadata().to_vec();
        let mut sheets = Vec::new();
        for listed in listed.iter().filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet) {
            let mut sheet = Sheet::named(&listed.name);
            // Cell by cell: a whole range would allocate the rectangle around a stray far cell.
            let mut cells = book.worksheet_cells_reader(&listed.name).map_err(unreadable)?;
            let widths: Vec<usize> = cells.styles().iter().map(padded_width).collect();
            while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(unreadable)? {
                let (row, column) = cell.get_position();
                let width = widths.get(style).copied().unwrap_or(0);
                push(
                    &mut sheet,
                    (row as usize, column as usize),
                    &cell.get_value().clone().into(),
                    width,
                )?;
            }
            sheets.push(sheet);
        }
        Ok(sheets)
    })
}

pub fn read_xls(bytes: &[u8]) -> Result<Vec<Sheet>> {
    guarded("xls", || {
        let mut sheets = Vec::new();
        for (name, range) in Xls::new(Cursor::new(bytes)).map_err(unreadable)?.worksheets() {
            let mut sheet = Sheet::named(&name);
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                push(&mut sheet, (top as usize + row, left as usize + column), value, 0)?;
            }
            sheets.push(sheet);
        }
        Ok(sheets)
    })
}
