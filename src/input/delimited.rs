//! CSV and its kin.

use csv::{ReaderBuilder, StringRecord};

use super::sheet::Sheet;
use crate::error::{Error, Result, refuse};

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    let mut builder = ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes())
}

/// The separator that splits most of the first rows. The comma comes last, because a file with
/// another separator may be full of decimal commas.
fn detect_separator(text: &str) -> u8 {
    let split_rows = |separator: u8| {
        let filled = |row: &StringRecord| row.iter().filter(|cell| !cell.trim().is_empty()).count();
        reader(text, separator).into_records().take(500).flatten().filter(|r| filled(r) > 1).count()
    };
    let others = [b'|', b';', b'\t'].map(|separator| (split_rows(separator), separator));
    match others.into_iter().max_by_key(|other| other.0) {
        Some((rows, separator)) if 2 * rows > split_rows(b',') => separator,
        _ => b',',
    }
}

/// The cells, and the name of the separator.
pub fn read(text: &str, given: Option<u8>) -> Result<(Sheet, &'static str)> {
    // Excel takes a first line such as `sep=;` for the separator.
    let first = text.lines().next().unwrap_or("").trim_matches('"');
    let declared = first.strip_prefix("sep=").filter(|s| s.len() == 1).map(|s| s.as_bytes()[0]);
    let separator = given.or(declared).unwrap_or_else(|| detect_separator(text));

    let (mut sheet, mut record) = (Sheet::default(), StringRecord::new());
    let mut rows = reader(text, separator);
    let mut last_width = 0;
    while rows.read_record(&mut record).map_err(|e| Error::Input(format!("is not CSV: {e}")))? {
        // The reader's position is before any blank lines that it skipped.
        let (byte, line) = record.position().map_or((0, 1), |at| (at.byte(), at.line()));
        let skipped = text.as_bytes()[byte as usize..].iter().take_while(|&&b| b == b'\n').count();
        let line = line as usize + skipped;
        for (column, cell) in record.iter().enumerate() {
            let is_row = |row: &str| row.split(char::from(separator)).count() == last_width;
            if last_width > 1 && cell.contains('\n') && cell.lines().skip(1).any(is_row) {
                return refuse(format!("row {line} opens a quote that swallows the rows after it"));
            }
            // `="007"` is how exports keep Excel from dropping leading zeros.
            let formula = cell.strip_prefix("=\"").and_then(|cell| cell.strip_suffix('"'));
            let padded = || cell.strip_prefix(' ')?.trim().strip_prefix('"')?.strip_suffix('"');
            if line > 1 || declared.is_none() {
                sheet.push(line, column, formula.or_else(padded).unwrap_or(cell), false)?;
            }
        }
        last_width = record.len();
    }
    let name = match separator {
        b',' => "comma",
        b';' => "semicolon",
        b'\t' => "tab",
        _ => "bar",
    };
    Ok((sheet, name))
}
