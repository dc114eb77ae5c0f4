//! What calamine will hold in memory for a workbook, worked out before it does.
//!
//! It reads an xlsx or xlsb sheet cell by cell, but an ods or xls file all at once, with a copy of
//! each repeated or shared text for every cell.

use std::io::{Cursor, Read};

use calamine::Data;
use quick_xml::events::{BytesStart, Event};

use super::packed::{self, Archive, damaged};
use super::room::Room;
use super::xlsx_layout::{attribute, each_event};
use crate::error::Result;

/// A cell's value and its formula, less their texts.
pub const CELL_BYTES: u64 = (size_of::<Data>() + size_of::<String>()) as u64;

/// The tables of an xlsx or xlsb file that are held whole, and how much each grows in memory.
const HELD_WHOLE: [(&str, u64); 2] = [("sharedstrings", 5), ("styles", 16)];

pub fn of_shared_tables(archive: &mut Archive) -> Result<u64> {
    let mut bytes = 0;
    for name in packed::names(archive) {
        if let Some((_, growth)) = HELD_WHOLE.iter().find(|own| name.to_lowercase().contains(own.0))
        {
            bytes += growth * archive.by_name(&name).map_err(damaged)?.size();
        }
    }
    Ok(bytes)
}

/// A count of repeats, across a row or down a sheet. Floats cannot overflow as these multiply.
fn repeats(element: &BytesStart, name: &str) -> f64 {
    attribute(element, name).and_then(|count| count.parse::<u64>().ok()).unwrap_or(1) as f64
}

/// One sheet of an ods file, as far as it has been read. Blanks count only before a value.
#[derive(Default)]
struct OdsSheet {
    rows: f64,
    columns: f64,
    /// The last row and column that have a value.
    corner: [f64; 2],
    /// Of the row and the cell being read.
    repeats: [f64; 2],
    text: f64,
}

impl OdsSheet {
    fn add_text(&mut self, bytes: f64) {
        self.corner = [self.rows, self.corner[1].max(self.columns)];
        self.text += bytes * self.repeats[0] * self.repeats[1];
    }

    fn bytes(&self) -> f64 {
        self.corner[0] * self.corner[1] * CELL_BYTES as f64 + self.text
    }
}

pub fn of_ods(archive: &mut Archive) -> Result<u64> {
    let mut earlier_sheets = 0.0;
    let mut sheet = OdsSheet::default();
    each_event(archive, "content.xml", |event| match event {
        Event::Start(element) => match element.name().into_inner() {
            "table:table-row" => {
                sheet.repeats = [repeats(&element, "number-rows-repeated"), 0.0];
                sheet.rows += sheet.repeats[0];
                sheet.columns = 0.0;
            }
            "table:table-cell" | "table:covered-table-cell" => {
                sheet.repeats[1] = repeats(&element, "number-columns-repeated");
                sheet.columns += sheet.repeats[1];
                for name in [
                    "value-type",
                    "value",
                    "string-value",
                    "date-value",
                    "time-value",
                    "boolean-value",
                    "formula",
                ] {
                    if let Some(value) = attribute(&element, name) {
                        sheet.add_text(value.len() as f64);
                    }
                }
            }
            // Spaces, which calamine caps for each cell.
            "text:s" => sheet.add_text(repeats(&element, "c").min(32_767.0)),
            "text:p" | "text:tab" | "text:line-break" => sheet.add_text(1.0),
            _ => {}
        },
        Event::Text(text) if sheet.repeats[1] > 0.0 => {
            sheet.text += text.len() as f64 * sheet.repeats[0] * sheet.repeats[1];
        }
        Event::GeneralRef(_) => sheet.add_text(4.0),
        Event::End(element) => match element.name().into_inner() {
            "table:table-cell" | "table:covered-table-cell" => sheet.repeats[1] = 0.0,
            "table:table" => earlier_sheets += std::mem::take(&mut sheet).bytes(),
            _ => {}
        },
        _ => {}
    })?;
    Ok((earlier_sheets + sheet.bytes()) as u64)
}

/// The kinds of an xls file's records: the shared strings, more of them, and a cell that holds one.
const STRINGS: u16 = 0x00FC;
const CONTINUED: u16 = 0x003C;
const STRING_CELL: u16 = 0x00FD;
/// A sheet's place in the file, and the marks around it.
const SHEET: u16 = 0x0085;
const BEGINNING: u16 = 0x0809;
const END: u16 = 0x000A;

/// Each record's kind and contents.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> + Clone {
    std::iter::from_fn(move || {
        let kind = u16::from_le_bytes(take(&mut stream)?);
        let length = u16::from_le_bytes(take(&mut stream)?);
        Some((kind, stream.split_off(..usize::from(length))?))
    })
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Option<[u8; N]> {
    bytes.split_off(..N)?.try_into().ok()
}

/// The length of each shared string, by section 2.5.293 of Microsoft's MS-XLS.
fn string_lengths<'a>(mut parts: impl Iterator<Item = &'a [u8]>) -> Vec<u64> {
    let mut part = parts.next().and_then(|first| first.get(8..)).unwrap_or_default();
    let next_length = || {
        while part.is_empty() {
            part = parts.next()?;
        }
        let length = usize::from(u16::from_le_bytes(take(&mut part)?));
        let [flags] = take(&mut part)?;
        let runs = if flags & 8 != 0 { u16::from_le_bytes(take(&mut part)?) } else { 0 };
        let phonetic = if flags & 4 != 0 { u32::from_le_bytes(take(&mut part)?) } else { 0 };
        // Letters take one byte or two, and each record that they run on into says which.
        let mut width = 1 + usize::from(flags & 1);
        let mut letters = length;
        while letters * width > part.len() {
            letters -= part.len() / width;
            part = parts.next()?;
            width = 1 + usize::from(take::<1>(&mut part)?[0] & 1);
        }
        let mut rest = letters * width + 4 * usize::from(runs) + phonetic as usize;
        while rest > part.len() {
            rest -= part.len();
            part = parts.next()?;
        }
        part = &part[rest..];
        Some(length as u64)
    };
    std::iter::from_fn(next_length).collect()
}

/// Takes room for the shared strings in an xls file's cells. calamine bounds the cells themselves.
pub fn take_xls_strings(bytes: &[u8], room: &Room) -> Result<()> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    // Excel 95 names its stream otherwise, and shares no strings.
    let Ok(mut workbook) = file.open_stream("Workbook") else { return Ok(()) };
    let mut stream = Vec::new();
    workbook.read_to_end(&mut stream).map_err(damaged)?;

    let mut from_strings = records(&stream).skip_while(|record| record.0 != STRINGS);
    let first = from_strings.next();
    let parts = first.into_iter().chain(from_strings.take_while(|record| record.0 == CONTINUED));
    let lengths = string_lengths(parts.map(|record| record.1));
    let length = |(_, cell): (u16, &[u8])| {
        lengths.get(u32::from_le_bytes(take(&mut cell.get(6..)?)?) as usize)
    };
    // Sheets may overlap, so each is walked from its own start, and the walk counts too.
    let starts = records(&stream).filter(|record| record.0 == SHEET);
    for start in starts.filter_map(|(_, mut sheet)| take(&mut sheet).map(u32::from_le_bytes)) {
        // A chart inside a sheet has a beginning and an end of its own.
        let mut depth = 0;
        for record in records(stream.get(start as usize..).unwrap_or_default()) {
            depth += i32::from(record.0 == BEGINNING) - i32::from(record.0 == END);
            room.take(
                1 + Some(record).filter(|own| own.0 == STRING_CELL).and_then(length).unwrap_or(&0),
            )?;
            if record.0 == END && depth <= 0 {
                break;
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::string_lengths;

    #[test]
    fn a_shared_string_may_run_on_into_a_record_of_wider_letters() {
        let first = b"12345678\x02\0\0ab\x03\0\x08\x01\0c";
        let second = b"\x01d\0e\0runs\x01\0\0f";
        assert_eq!(string_lengths([&first[..], &second[..]].into_iter()), [2, 3, 1]);
    }
}
