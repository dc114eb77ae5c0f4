//! Arrow and Parquet files.

use std::fmt::Display;
use std::io::Cursor;

use arrow_array::RecordBatch;
use arrow_cast::display::{ArrayFormatter, FormatOptions};
use arrow_ipc::reader::{FileReader, StreamReader, read_footer_length};
use arrow_schema::DataType;
use parquet::arrow::arrow_reader::ParquetRecordBatchReaderBuilder;

use super::files::guarded;
use super::sheet::Sheet;
use crate::error::{Error, Result, refuse};
use crate::output::Table;

fn damaged(error: impl Display) -> Error {
    Error::Input(format!("is not a readable Arrow or Parquet file: {error}"))
}

/// Arrow's reader allocates whatever the footer says a block needs, so check the footer first.
fn blocks_fit(bytes: &[u8]) -> Option<()> {
    let (rest, tail) = bytes.split_last_chunk::<10>()?;
    let start = rest.len().checked_sub(read_footer_length(*tail).ok()?)?;
    let footer = arrow_ipc::root_as_footer(&rest[start..]).ok()?;
    let fits = |n: i64| (0..bytes.len() as i64).contains(&n);
    let mut blocks = footer.recordBatches().into_iter().chain(footer.dictionaries()).flatten();
    blocks
        .all(|block| fits(block.bodyLength()) && fits(block.metaDataLength().into()))
        .then_some(())
}

/// Hands `take` each batch of an Arrow file, an Arrow stream or a Parquet file.
fn record_batches(bytes: Vec<u8>, mut take: impl FnMut(RecordBatch) -> Result<()>) -> Result<()> {
    guarded("Arrow or Parquet", || {
        let batches: Box<dyn Iterator<Item = _>> = if bytes.starts_with(b"PAR1") {
            let builder = ParquetRecordBatchReaderBuilder::try_new(bytes::Bytes::from(bytes));
            Box::new(builder.map_err(damaged)?.with_batch_size(1 << 16).build().map_err(damaged)?)
        } else if !bytes.starts_with(b"ARROW1") {
            Box::new(StreamReader::try_new(Cursor::new(bytes), None).map_err(damaged)?)
        } else if blocks_fit(&bytes).is_some() {
            Box::new(FileReader::try_new(Cursor::new(bytes), None).map_err(damaged)?)
        } else {
            return refuse("is a damaged or incomplete Arrow file");
        };
        batches.into_iter().try_for_each(|batch| take(batch.map_err(damaged)?))
    })
}

/// A table of ours, such as a result or a stored policy.
pub fn read_table(bytes: Vec<u8>) -> Result<Table> {
    let mut batches = Vec::new();
    record_batches(bytes, |batch| {
        batches.push(batch);
        Ok(())
    })?;
    Table::from_batches(&batches).map_err(damaged)
}

/// The column names as row 1, then the rows.
pub fn read(bytes: Vec<u8>) -> Result<Sheet> {
    let (mut sheet, mut line, mut text) = (Sheet::default(), 1, String::new());
    record_batches(bytes, |batch| {
        let mut arrays = Vec::new();
        for (column, field) in batch.schema().fields().iter().enumerate() {
            if line == 1 && batch.num_rows() > 0 {
                sheet.push(1, column, field.name(), false)?;
            }
            // A time zone would need a database of zones to print; only the date is wanted.
            arrays.push(match field.data_type() {
                DataType::Timestamp(unit, Some(_)) => {
                    arrow_cast::cast(batch.column(column), &DataType::Timestamp(*unit, None))
                        .map_err(damaged)?
                }
                _ => batch.column(column).clone(),
            });
        }
        let options = FormatOptions::default();
        let formatters = arrays.iter().map(|array| ArrayFormatter::try_new(array, &options));
        let formatters: Vec<_> =
            formatters.collect::<std::result::Result<_, _>>().map_err(damaged)?;
        for row in 0..batch.num_rows() {
            line += 1;
            if line > crate::limits::ROWS {
                return refuse(format!("has more than the limit of {} rows", crate::limits::ROWS));
            }
            for (column, formatter) in formatters.iter().enumerate() {
                text.clear();
                formatter.value(row).write(&mut text).map_err(damaged)?;
                let is_number = arrays[column].data_type().is_numeric();
                let text = text.strip_suffix(".0").filter(|_| is_number).unwrap_or(&text);
                sheet.push(line, column, text, is_number)?;
            }
        }
        Ok(())
    })?;
    Ok(sheet)
}
