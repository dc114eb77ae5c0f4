//! Reading only the rows that a report draws, so that its memory does not grow with the result.

use std::cell::RefCell;
use std::collections::BTreeMap;

use arrow_array::cast::AsArray;
use arrow_array::types::Int32Type;
use arrow_array::{BooleanArray, Int32Array, RecordBatch};
use arrow_select::filter::filter_record_batch;

use crate::error::{OnFile, Result};
use crate::store::{Batches, Results};
use crate::table::Table;

/// A retiree's number, and a strategy's name.
pub type View = (i32, String);

/// Which rows and columns to read. A condition does not apply to a table that lacks its column.
#[derive(Clone, Copy, Default)]
pub struct RowSelection<'a> {
    /// Counted from 0, in order.
    pub cases: Option<&'a [usize]>,
    pub views: Option<&'a [View]>,
    pub measure: Option<&'a str>,
    pub columns: Option<&'a [&'a str]>,
}

fn whole_numbers<'a>(batch: &'a RecordBatch, column: &str) -> Option<&'a Int32Array> {
    batch.column_by_name(column)?.as_primitive_opt::<Int32Type>()
}

impl RowSelection<'_> {
    fn rows(&self, batch: &RecordBatch) -> BooleanArray {
        let texts = |column: &str| batch.column_by_name(column)?.as_string_opt::<i32>();
        let cases = self.cases.zip(whole_numbers(batch, "case"));
        let views = self.views.zip(whole_numbers(batch, "retiree").zip(texts("strategy")));
        let measures = self.measure.zip(texts("measure"));
        let is_wanted = |row: usize| {
            let is_case = |(wanted, cases): (&[usize], &Int32Array)| {
                wanted.binary_search(&(cases.value(row) as usize).wrapping_sub(1)).is_ok()
            };
            cases.is_none_or(is_case)
                && measures.is_none_or(|(wanted, measures)| measures.value(row) == wanted)
                && views.is_none_or(|(wanted, (retirees, strategies))| {
                    let view = (retirees.value(row), strategies.value(row));
                    wanted.binary_search_by(|known| (known.0, known.1.as_str()).cmp(&view)).is_ok()
                })
        };
        (0..batch.num_rows()).map(is_wanted).collect::<Vec<bool>>().into()
    }

    pub fn table(
        &self,
        results: &Results,
        batches: impl Iterator<Item = Result<RecordBatch>>,
    ) -> Result<Table> {
        let mut table = Table::default();
        for batch in batches {
            let batch = batch?;
            let is_wanted = |&place: &usize| {
                self.columns.is_none_or(|columns| {
                    columns.contains(&batch.schema_ref().field(place).name().as_str())
                })
            };
            let places: Vec<usize> = (0..batch.num_columns()).filter(is_wanted).collect();
            let kept = batch
                .project(&places)
                .and_then(|columns| filter_record_batch(&columns, &self.rows(&batch)));
            table.append(
                kept.and_then(|kept| Table::from_batches(&[kept])).reading(&results.folder)?,
            );
        }
        Ok(table)
    }
}

/// At most `most` of `count` places, evenly spaced from the first to the last.
pub fn spread(count: usize, most: usize) -> Vec<usize> {
    if count <= most {
        (0..count).collect()
    } else {
        (0..most).map(|i| i * (count - 1) / (most - 1)).collect()
    }
}

/// A table being read in order of case, and those of its batches that may still be needed.
struct Open {
    batches: Batches,
    held: Vec<RecordBatch>,
}

/// A sweep's tables, for one case after another. Each file is read once.
#[derive(Default)]
pub struct CaseByCase(RefCell<BTreeMap<String, Open>>);

impl CaseByCase {
    /// `case` is counted from 0, and may not go back.
    pub fn table(&self, results: &Results, name: &str, case: usize) -> Result<Table> {
        let mut all = self.0.borrow_mut();
        if !all.contains_key(name) {
            all.insert(name.into(), Open { batches: results.batches(name)?, held: Vec::new() });
        }
        let Some(Open { batches, held }) = all.get_mut(name) else { return Ok(Table::default()) };
        let last_case = |batch: &RecordBatch| {
            whole_numbers(batch, "case")
                .and_then(|cases| cases.values().last())
                .map_or(0, |&last| last as usize)
        };
        loop {
            held.retain(|batch| last_case(batch) > case);
            if held.last().is_some_and(|batch| last_case(batch) > case + 1) {
                break;
            }
            let Some(batch) = batches.next() else { break };
            held.push(batch?);
        }
        RowSelection { cases: Some(&[case]), ..RowSelection::default() }
            .table(results, held.iter().cloned().map(Ok))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_spread_has_both_ends() {
        assert_eq!(super::spread(1000, 4), [0, 333, 666, 999]);
        assert_eq!(super::spread(3, 4), [0, 1, 2]);
    }
}
