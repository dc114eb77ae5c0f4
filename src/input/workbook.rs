//! Workbooks: xlsx, xls, xlsb and ods.

use std::io::Cursor;

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsb, Xlsx};

use super::number::currency_in;
use super::packed::{Archive, damaged};
use super::room::Room;
use super::sheet::{Cell, Sheet, Stored};
use super::workbook_size::{self, CELL_BYTES};
use super::xlsx_layout::Layouts;
use crate::error::Result;

/// What a number's format adds to its meaning.
#[derive(Clone, Copy, Default)]
struct Shown {
    /// The digits of a format such as `00000`, which is how Excel shows an id's leading zeros.
    width: usize,
    currency: &'static str,
}

impl Shown {
    fn of(style: &calamine::Style) -> Self {
        let code = style.number_format.as_ref().map_or("", |format| &format.format_code);
        let is_padded = code.bytes().all(|digit| digit == b'0');
        Self {
            width: if is_padded { code.len().min(30) } else { 0 },
            // `[$UF-340A]` is a currency and a locale, and `[$-340A]` only a locale.
            currency: currency_in(&code.replace("[$", "").replace('\\', "")).unwrap_or(""),
        }
    }
}

fn push(
    sheet: &mut Sheet,
    (row, column): (usize, usize),
    value: &Data,
    shown: Shown,
) -> Result<()> {
    let Shown { width, currency } = shown;
    let (text, stored) = match value {
        Data::Int(number) => (format!("{currency}{number:0width$}"), Stored::Number),
        Data::Float(number) => (format!("{currency}{number:0width$}"), Stored::Number),
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            (format!("{year:04}-{month:02}-{day:02}"), Stored::Text)
        }
        Data::Error(_) => (value.to_string(), Stored::Unreadable),
        _ => (value.to_string(), Stored::Text),
    };
    sheet.push(row + 1, column, Cell { text: &text, stored })
}

/// An empty sheet for each worksheet of the book.
fn listed<'a>(
    book: &impl Reader<Cursor<&'a [u8]>>,
    counts_from_1904: bool,
    room: &Room,
) -> Vec<Sheet> {
    let worksheets =
        book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let empty = |listed: &calamine::Sheet| {
        let mut sheet = Sheet::new(&listed.name, room);
        sheet.is_hidden = listed.visible != SheetVisible::Visible;
        sheet.counts_from_1904 = counts_from_1904;
        sheet
    };
    worksheets.map(empty).collect()
}

pub fn read_xlsx(bytes: &[u8], mut archive: Archive, room: &Room) -> Result<Vec<Sheet>> {
    room.afresh().take(workbook_size::of_shared_tables(&mut archive)?)?;
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut layouts = Layouts::open(archive)?;
    let mut sheets = listed(&book, book.has_1904_epoch(), room);
    for sheet in &mut sheets {
        let layout = layouts.of(&sheet.name)?;
        // Cell by cell: a whole range would allocate the rectangle around a stray far cell.
        let mut cells = book.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        let styles: Vec<Shown> = cells.styles().iter().map(Shown::of).collect();
        let mut count = 0;
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let (row, column) = cell.get_position();
            let row = row as usize;
            let column = column as usize;
            if layout.unsaved_formulas.binary_search(&count).is_ok() {
                sheet.push(row + 1, column, Cell { text: "=…", stored: Stored::Formula })?;
            } else {
                let shown = styles.get(style).copied().unwrap_or_default();
                push(sheet, (row, column), &cell.get_value().clone().into(), shown)?;
            }
            count += 1;
        }
        sheet.hidden_lines = layout.hidden_lines;
        drop(cells);
        sheet.merged = book.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)?;
    }
    Ok(sheets)
}

fn read_ranges<'a, B>(book: &mut B, counts_from_1904: bool, room: &Room) -> Result<Vec<Sheet>>
where
    B: Reader<Cursor<&'a [u8]>, Error: std::fmt::Display>,
{
    let mut sheets = listed(book, counts_from_1904, room);
    for sheet in &mut sheets {
        let range = book.worksheet_range(&sheet.name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            push(sheet, (top as usize + row, left as usize + column), value, Shown::default())?;
        }
    }
    Ok(sheets)
}

pub fn read_xls(bytes: &[u8], room: &Room) -> Result<Vec<Sheet>> {
    let held = room.afresh();
    workbook_size::take_xls_strings(bytes, &held)?;
    let mut options = XlsOptions::default();
    options.max_cells = (held.left() / CELL_BYTES) as usize;
    let book = Xls::new_with_options(Cursor::new(bytes), options);
    if let Err(XlsError::CellLimitExceeded { .. }) = book {
        held.take(u64::MAX)?;
    }
    let mut book = book.map_err(damaged)?;
    let counts_from_1904 = book.has_1904_epoch();
    let mut sheets = read_ranges(&mut book, counts_from_1904, room)?;
    for sheet in &mut sheets {
        sheet.merged = book.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)?;
    }
    Ok(sheets)
}

pub fn read_xlsb(bytes: &[u8], mut archive: Archive, room: &Room) -> Result<Vec<Sheet>> {
    room.afresh().take(workbook_size::of_shared_tables(&mut archive)?)?;
    let mut book = Xlsb::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = listed(&book, book.has_1904_epoch(), room);
    for sheet in &mut sheets {
        sheet.merged = book.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)?;
        let mut cells = book.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            let (row, column) = cell.get_position();
            let value = cell.get_value().clone().into();
            push(sheet, (row as usize, column as usize), &value, Shown::default())?;
        }
    }
    Ok(sheets)
}

pub fn read_ods(bytes: &[u8], mut archive: Archive, room: &Room) -> Result<Vec<Sheet>> {
    room.afresh().take(workbook_size::of_ods(&mut archive)?)?;
    read_ranges(&mut Ods::new(Cursor::new(bytes)).map_err(damaged)?, false, room)
}
