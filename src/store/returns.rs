//! The `returns` files, and bringing an earlier release's up to date.

use std::path::Path;

use arrow_array::RecordBatch;
use arrow_schema::{ArrowError, DataType};

use super::{Format, TableWriter, disk, file};
use crate::error::{OnFile, Result};
use crate::input::read_all;

/// Returns with `fund` as a dictionary, as histories have it, so that the two can be joined.
pub fn with_labelled_fund(returns: &RecordBatch) -> std::result::Result<RecordBatch, ArrowError> {
    let labelled = DataType::Dictionary(DataType::Int16.into(), DataType::Utf8.into());
    let mut columns = Vec::new();
    for (field, array) in returns.schema_ref().fields().iter().zip(returns.columns()) {
        let kind = if field.name() == "fund" { &labelled } else { field.data_type() };
        columns.push((field.name(), arrow_cast::cast(array, kind)?, true));
    }
    RecordBatch::try_from_iter_with_nullable(columns)
}

/// Rewrites those of `files` that are an earlier release's returns, which had `fund` as text. A
/// folder's files must be alike to be scanned together.
pub fn update(folder: &Path, format: Format, files: &[String]) -> Result<()> {
    for name in files.iter().filter(|name| name.split('/').any(|part| part == "returns")) {
        let path = folder.join(name);
        if file::schema(&path, format)?
            .field_with_name("fund")
            .is_ok_and(|fund| *fund.data_type() == DataType::Utf8)
        {
            // It may be a link to a shard's file, which must stay as it is.
            disk::replace(&path, |draft| {
                let mut writer = TableWriter::at(draft.path().into(), format);
                for batch in read_all(std::fs::read(&path).reading(&path)?)? {
                    writer.write(&with_labelled_fund(&batch).writing(&path)?)?;
                }
                writer.finish()
            })?;
        }
    }
    Ok(())
}
