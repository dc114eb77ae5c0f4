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
use crate::study::cases::read_table;
use crate::study::difference::{self, Figures, Kinship};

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

/// The tables of a sweep, as its cases are added to them.
struct Joined<'a> {
    sweep: &'a Sweep,
    into: &'a Path,
    format: Format,
    writers: BTreeMap<String, TableWriter>,
}

impl Joined<'_> {
    /// Adds `rows` rows of one case, led by a column for each varied key.
    fn add(
        &mut self,
        table: &str,
        case: usize,
        rows: usize,
        own: impl Iterator<Item = (String, ArrayRef)>,
    ) -> Result<()> {
        let Self { sweep, into, format, .. } = *self;
        let keys = sweep.keys.iter().enumerate();
        let keys = keys.map(|(key, name)| (name.clone(), key_column(sweep, key, case, rows)));
        let number: ArrayRef = Arc::new(Int32Array::from_value(case as i32 + 1, rows));
        // A column that repeats a varied key holds the same values, and would clash.
        let own = own.filter(|column| !sweep.keys.contains(&column.0));
        let columns = keys.chain(own).chain([("case".to_string(), number)]);
        let batch = RecordBatch::try_from_iter_with_nullable(
            columns.map(|(name, array)| (name, array, true)),
        );
        let writer = self
            .writers
            .entry(table.into())
            .or_insert_with(|| TableWriter::new(into, table, format));
        writer.write(&batch.writing(into)?)
    }

    /// Adds how each later case differs from the first.
    fn add_differences(&mut self, folders: &[PathBuf]) -> Result<()> {
        let Self { sweep, format, .. } = *self;
        let figures = |case: usize| {
            Figures::read(&sweep.cases[case].scenario, &|name| {
                read_table(&folders[case], name, format)
            })
        };
        let first = figures(0)?;
        for case in 1..folders.len() {
            for (name, table) in difference::between(&first, &figures(case)?, Kinship::Cases) {
                if !table.is_empty() {
                    let batch = table.to_batch().writing(self.into)?;
                    let names = table.columns().into_iter().map(String::from);
                    self.add(name, case, table.len(), names.zip(batch.columns().to_vec()))?;
                }
            }
        }
        Ok(())
    }
}

/// Stacks each table of the cases in `folders`, and adds their differences from the first.
pub fn join(sweep: &Sweep, folders: &[PathBuf], into: &Path, format: Format) -> Result<()> {
    let all_fields = fields(folders, format)?;
    let mut joined = Joined { sweep, into, format, writers: BTreeMap::new() };
    for (case, folder) in folders.iter().enumerate() {
        for file in list(folder)? {
            let Some(table) = file.strip_suffix(&format.file_name("")) else { continue };
            for batch in read_batches(&folder.join(&file), format)? {
                let batch = batch?;
                let rows = batch.num_rows();
                let own = all_fields[&file].iter().map(|(name, kind)| {
                    let column = batch.column_by_name(name).cloned();
                    (name.clone(), column.unwrap_or_else(|| new_null_array(kind, rows)))
                });
                joined.add(table, case, rows, own)?;
            }
        }
    }
    joined.add_differences(folders)?;
    joined.writers.into_values().try_for_each(TableWriter::finish)
}
