//! An Arrow or Parquet table as a sheet of cells.

use arrow_array::{Array, ArrayRef};
use arrow_cast::display::{ArrayFormatter, FormatOptions};
use arrow_schema::{DataType, Schema};
use serde_json::Value as Json;

use super::batches::{self, BatchSource};
use super::room::Room;
use super::sheet::{self, Cell, Sheet, Stored};
use super::{InputFile, Wanted};
use crate::error::{Failure, Result, refuse};
use crate::messages::msg;

/// An index that pandas saves as its start and step, with no column.
struct RangeIndex {
    name: String,
    start: i64,
    step: i64,
}

impl RangeIndex {
    fn of(schema: &Schema) -> Option<Self> {
        let pandas: Json = serde_json::from_str(schema.metadata().get("pandas")?).ok()?;
        let index = &pandas["index_columns"][0];
        let name = index["name"].as_str().filter(|name| schema.index_of(name).is_err())?;
        Some(Self {
            name: name.into(),
            start: index["start"].as_i64()?,
            step: index["step"].as_i64()?,
        })
    }

    fn at(&self, row: usize) -> String {
        (i128::from(self.start) + i128::from(self.step) * row as i128).to_string()
    }
}

/// A column's values, ready to be written as cells.
struct Values {
    array: ArrayRef,
    /// The same as text, where they are bytes; null for those that are not UTF-8.
    text: Option<ArrayRef>,
    stored: Stored,
}

impl Values {
    fn new(array: &ArrayRef) -> Self {
        let kind = match array.data_type() {
            DataType::Dictionary(_, values) => values,
            kind => kind,
        };
        let is_bytes =
            matches!(kind, DataType::Binary | DataType::LargeBinary | DataType::BinaryView);
        let as_text = || {
            let bytes = arrow_cast::cast(array, &DataType::BinaryView).ok()?;
            arrow_cast::cast(&bytes, &DataType::Utf8View).ok()
        };
        Self {
            array: array.clone(),
            text: if is_bytes || matches!(kind, DataType::FixedSizeBinary(_)) {
                as_text()
            } else {
                None
            },
            stored: if kind.is_numeric() { Stored::Number } else { Stored::Text },
        }
    }

    /// Text where every value is text. Other bytes, such as UUIDs, are shown in hexadecimal.
    fn formatter(&self) -> Option<ArrayFormatter<'_>> {
        const OPTIONS: FormatOptions = FormatOptions::new().with_display_error(false);
        let text =
            self.text.as_ref().filter(|text| text.null_count() == self.array.logical_null_count());
        ArrayFormatter::try_new(text.unwrap_or(&self.array), &OPTIONS).ok()
    }
}

const UNREADABLE: Cell = Cell { text: "unreadable", stored: Stored::Unreadable };

/// Adds the source's rows after `line`, and returns the last line.
fn push_rows(
    sheet: &mut Sheet,
    source: &BatchSource,
    wanted: Wanted,
    mut line: usize,
    unpacked: &Room,
) -> Result<usize> {
    let fields = source.schema.fields();
    let is_read =
        |&column: &usize| wanted(fields[column].name()) && !fields[column].data_type().is_nested();
    let columns: Vec<usize> = (0..fields.len()).filter(is_read).collect();
    let index = RangeIndex::of(&source.schema);
    let first_line = line + 1;
    let mut text = String::new();
    for batch in source.with_text_views().batches(&columns, unpacked)? {
        let batch = batch?;
        sheet::check_row(line + batch.num_rows(), 0)?;
        // Even cells that are null take time.
        unpacked.take((batch.num_rows() * columns.len()) as u64)?;
        let values: Vec<Values> = batch.columns().iter().map(Values::new).collect();
        let formatters: Vec<_> = values.iter().map(Values::formatter).collect();
        for row in 0..batch.num_rows() {
            line += 1;
            for (place, &column) in columns.iter().enumerate() {
                text.clear();
                let formatter =
                    formatters[place].as_ref().filter(|_| !source.unreadable.contains(&column));
                let cell = match (
                    formatter.map(|f| f.value(row).write(&mut text)),
                    values[place].stored,
                ) {
                    (Some(Ok(())), Stored::Number) => Cell {
                        text: text.strip_suffix(".0").unwrap_or(&text),
                        stored: Stored::Number,
                    },
                    (Some(Ok(())), _) => Cell::text(&text),
                    _ => UNREADABLE,
                };
                sheet.push(line, column, cell)?;
            }
            if let Some(index) = &index {
                let text = index.at(line - first_line);
                sheet.push(line, fields.len(), Cell { text: &text, stored: Stored::Number })?;
            }
        }
    }
    Ok(line)
}

fn names(source: &BatchSource) -> Vec<String> {
    let own = source.schema.fields().iter().map(|field| field.name().clone());
    own.chain(RangeIndex::of(&source.schema).map(|index| index.name)).collect()
}

/// The column names as row 1, then the rows. A column that is not `wanted` is left blank.
pub fn read(file: &mut InputFile, bytes: Vec<u8>, wanted: Wanted, room: &Room) -> Result<Sheet> {
    let sources = batches::open(bytes)?;
    let header =
        sources.first().map(names).ok_or_else(|| Failure::input(msg!("file-has-no-table")))?;
    let mut sheet = Sheet::new("", room);
    let unpacked = room.afresh();
    let mut line = 1;
    for (column, name) in header.iter().enumerate() {
        sheet.push(line, column, Cell::text(name))?;
    }
    for source in &sources {
        if names(source) != header {
            return refuse(msg!("file-streams-differ"));
        }
        line = push_rows(&mut sheet, source, wanted, line, &unpacked)?;
        if !source.is_ended {
            let rows = line - 1;
            file.note(msg!("file-stream-no-end-mark", rows));
        }
    }
    if sources.len() > 1 {
        file.read_as.push(msg!("read-streams", count = sources.len()));
    }
    Ok(sheet)
}
