//! CSV and its kin.

use csv::{ReaderBuilder, StringRecord};

use super::aligned;
use super::room::Room;
use super::sheet::{self, Cell, Sheet};
use crate::error::{Failure, Result, refuse};
use crate::messages::msg;

pub const SEPARATORS: [(&str, u8); 5] =
    [("comma", b','), ("semicolon", b';'), ("tab", b'\t'), ("bar", b'|'), ("space", b' ')];

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    let mut builder = ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes())
}

/// The separator that splits most of the first rows. The comma comes last, because a file with
/// another separator may be full of decimal commas.
fn detect_separator(text: &str) -> u8 {
    if aligned::is_aligned(text) {
        return b' ';
    }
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

/// Whether a record, as written, has a quote that never closes, or that runs over a line's end and
/// closes inside a cell. The `csv` crate accepts both.
fn has_stray_quote(written: &str, separator: u8) -> bool {
    let ends_cell = |byte: u8| byte == separator || byte == b'\n';
    let mut bytes = written.bytes().peekable();
    let mut at_start = true;
    let mut quoted = false;
    let mut spans_lines = false;
    while let Some(byte) = bytes.next() {
        if !quoted {
            quoted = at_start && byte == b'"';
            at_start = ends_cell(byte);
            spans_lines = false;
        } else if byte == b'"' && bytes.next_if_eq(&b'"').is_none() {
            quoted = false;
            if spans_lines && bytes.peek().is_some_and(|&next| next != b' ' && !ends_cell(next)) {
                return true;
            }
        } else if byte == b'\n' {
            spans_lines = true;
        }
    }
    quoted
}

/// Whether a line inside a quoted cell has numbers just where the row `like` has them.
fn is_row(line: &str, like: &StringRecord, separator: u8) -> bool {
    let is_number = |cell: &str| cell.trim().starts_with(|c: char| c.is_ascii_digit());
    let cells: Vec<&str> = line.split(char::from(separator)).collect();
    let numbers: Vec<usize> = (0..like.len()).filter(|&column| is_number(&like[column])).collect();
    (like.len().max(3) - 1..=like.len()).contains(&cells.len())
        && !numbers.is_empty()
        && numbers.iter().all(|&column| cells.get(column).is_some_and(|cell| is_number(cell)))
}

/// Two stray quotes can pair up into one well-formed cell, with whole rows inside it.
fn swallows_rows(record: &StringRecord, separator: u8) -> bool {
    let mut inner_lines = record.iter().flat_map(|cell| cell.split('\n').skip(1));
    inner_lines.any(|line| is_row(line, record, separator))
}

/// `="007"` is how exports keep Excel from dropping leading zeros.
fn unwrapped(cell: &str) -> &str {
    let formula = cell.strip_prefix("=\"").and_then(|cell| cell.strip_suffix('"'));
    let padded = || cell.strip_prefix(' ')?.trim().strip_prefix('"')?.strip_suffix('"');
    formula.or_else(padded).unwrap_or(cell)
}

fn cells(text: &str, separator: u8, first_line: usize, room: &Room) -> Result<Sheet> {
    let mut sheet = Sheet::new("", room);
    let mut record = StringRecord::new();
    let mut rows = reader(text, separator);
    while rows
        .read_record(&mut record)
        .map_err(|e| Failure::input(msg!("file-not-csv", error = e.to_string())))?
    {
        let (start, line) = record.position().map_or((0, 1), |at| (at.byte(), at.line()));
        let written = &text[start as usize..rows.position().byte() as usize];
        // The reader's position is before any blank lines that it skipped.
        let line = line as usize + written.len() - written.trim_start_matches('\n').len();
        if written.contains('"') {
            if has_stray_quote(written, separator) {
                return refuse(msg!("file-open-quote", line));
            }
            if swallows_rows(&record, separator) {
                return refuse(msg!("file-quote-swallows-rows", line));
            }
        }
        if line >= first_line {
            for (column, cell) in record.iter().enumerate() {
                sheet.push(line, column, Cell::text(unwrapped(cell)))?;
            }
        }
    }
    Ok(sheet)
}

/// Eurostat's files join a row's keys by commas in its first cell, and may flag a figure with letters.
fn eurostat(text: &str, room: &Room) -> Result<Sheet> {
    let mut sheet = Sheet::new("", room);
    for (line, row) in (1..).zip(text.lines()) {
        let (keys, figures) = row.split_once('\t').unwrap_or((row, ""));
        let keys = keys.split(',').map(|key| key.split('\\').next().unwrap_or(key));
        let figures = figures.split('\t').map(|cell| cell.trim().split(' ').next().unwrap_or(cell));
        for (column, text) in keys.chain(figures).enumerate() {
            sheet.push(line, column, Cell::text(text))?;
        }
    }
    Ok(sheet)
}

/// The cells, and the name of the separator.
pub fn read(text: &str, given: Option<u8>, room: &Room) -> Result<(Sheet, &'static str)> {
    for (number, line) in (1..).zip(text.lines()) {
        sheet::check_row(number, line.len())?;
    }
    // Excel takes a first line such as `sep=;` for the separator.
    let first = text.lines().next().unwrap_or("").trim_matches('"');
    if first.split_once('\t').is_some_and(|(keys, _)| keys.contains(',') && keys.contains('\\')) {
        return Ok((eurostat(text, room)?, "tab"));
    }
    let declared = first.strip_prefix("sep=").filter(|s| s.len() == 1).map(|s| s.as_bytes()[0]);
    let separator = given.or(declared).unwrap_or_else(|| detect_separator(text));
    let sheet = match (separator, declared) {
        (b' ', None) => aligned::read(text, room)?,
        (_, None) => cells(text, separator, 1, room)?,
        (_, Some(_)) => cells(text, separator, 2, room)?,
    };
    let known = SEPARATORS.iter().find(|known| known.1 == separator);
    Ok((sheet, known.map_or("character", |known| known.0)))
}

#[cfg(test)]
mod tests {
    use super::read;

    #[test]
    fn a_stray_quote_is_refused_wherever_it_ends() {
        for rows in [
            "a,1,\"Pepe\nb,2,x\n",
            "a,1,\"Pepe\nb,2,\"Ana\"\n",
            "a,1,\"Pepe\nb,2,Ana\"\n",
            "a,1,\"Pepe\nb,2\nc,3,Ana\"\n",
            "a,\"20",
        ] {
            let error =
                read(&format!("id,age,name\n{rows}"), None, &Default::default()).unwrap_err();
            let error = crate::Error::from(error).to_string();
            assert!(error.contains("row 2 opens a quote"), "{rows}: {error}");
        }
    }

    #[test]
    fn quotes_and_lines_inside_a_cell_are_kept() {
        let text = "id,age,name\na,1,\"\"\"P\"\",\nx, y, z\"\nb,2,5'10\"\nc,3,\"A\" B\n";
        let (sheet, _) = read(text, None, &Default::default()).unwrap();
        let names = [1, 2, 3].map(|row| sheet.text(row, 2));
        assert_eq!(names, ["\"P\",\nx, y, z", "5'10\"", "A B"]);
    }
}
