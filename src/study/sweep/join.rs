//! Stacking the tables of a sweep's cases.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use arrow_array::{
    ArrayRef, BooleanArray, Float64Array, Int32Array, Int64Array, RecordBatch, StringArray,
    new_null_array,
};
use arrow_schema::DataType;
use indexmap::IndexMap;
use serde_json::Value as Json;

use crate::error::{OnFile, Result};
use crate::store::ours::list;
use crate::store::{Format, Sweep, TableWriter, read_batches};

/// A key's value in one case, as a column of the narrowest type that holds it in every case.
fn key_column(sweep: &Sweep, key: usize, case: usize, rows: usize) -> ArrayRef {
    let all = |is: fn(&Json) -> bool| sweep.cases.iter().all(|case| is(&case.values[key]));
    let value = &sweep.cases[case].values[key];
    match value {
        Json::Number(n) if all(Json::is_i64) => {
            Arc::new(Int64Array::from_value(n.as_i64().unwrap_or(0), rows))
        }
        Json::Number(n) if all(Json::is_number) => {
            Arc::new(Float64Array::from_value(n.as_f64().unwrap_or(0.0), rows))
        }
        Json::Bool(flag) if all(Json::is_boolean) => {
            Arc::new(BooleanArray::from(vec![*flag; rows]))
        }
        Json::String(text) => Arc::new(StringArray::from(vec![text.as_str(); rows])),
        other => Arc::new(StringArray::from(vec![other.to_string(); rows])),
    }
}

/// By file, every column that any case has. Only cases with couples have the spouses' columns.
fn fields(
    folders: &[PathBuf],
    format: Format,
) -> Result<BTreeMap<String, IndexMap<String, DataType>>> {
    let mut fields: BTreeMap<String, IndexMap<_, _>> = BTreeMap::new();
    for folder in folders {
        for file in list(folder)?.into_iter().filter(|file| file.ends_with(&format.file_name(""))) {
            let Some(batch) = read_batches(&folder.join(&file), format)?.next() else { continue };
            let known = fields.entry(file).or_default();
            for field in batch?.schema_ref().fields() {
                known.entry(field.name().clone()).or_insert_with(|| field.data_type().clone());
            }
        }
    }
    Ok(fields)
}

/// Stacks each table of the cases in `folders`, led by a column for each varied key.
pub fn join(sweep: &Sweep, folders: &[PathBuf], into: &Path, format: Format) -> Result<()> {
    let all_fields = fields(folders, format)?;
    let mut writers = BTreeMap::new();
    for (case, folder) in folders.iter().enumerate() {
        for file in list(folder)? {
            let Some(table) = file.strip_suffix(&format.file_name("")) else { continue };
            let writer = writers
                .entry(table.to_string())
                .or_insert_with(|| TableWriter::new(into, table, format));
            for batch in read_batches(&folder.join(&file), format)? {
                let batch = batch?;
                let rows = batch.num_rows();
                let keys = sweep
                    .keys
                    .iter()
                    .enumerate()
                    .map(|(key, name)| (name.clone(), key_column(sweep, key, case, rows)));
                let own = all_fields[&file].iter().map(|(name, kind)| {
                    let column = batch.column_by_name(name).cloned();
                    (name.clone(), column.unwrap_or_else(|| new_null_array(kind, rows)))
                });
                let number = (
                    "case".to_string(),
                    Arc::new(Int32Array::from_value(case as i32 + 1, rows)) as ArrayRef,
                );
                // A column that repeats a varied key holds the same values, and would clash.
                let columns = keys
                    .chain(own.filter(|column| !sweep.keys.contains(&column.0)))
                    .chain([number]);
                writer.write(
                    &RecordBatch::try_from_iter_with_nullable(
                        columns.map(|(name, array)| (name, array, true)),
                    )
                    .writing(into)?,
                )?;
            }
        }
    }
    writers.into_values().try_for_each(TableWriter::finish)
}
