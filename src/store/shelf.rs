//! Tables that are kept in memory, and never written.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use arrow_array::RecordBatch;

/// Batches, by the name that their file would have without its ending. Clones share them.
#[derive(Clone, Debug, Default)]
pub struct Shelf(Arc<Mutex<BTreeMap<String, Vec<RecordBatch>>>>);

/// `histories/run-00000001` is a part of `histories`.
fn table_of(file: &str) -> &str {
    file.split('/').next().unwrap_or(file)
}

impl Shelf {
    fn files(&self) -> MutexGuard<'_, BTreeMap<String, Vec<RecordBatch>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn add(&self, file: &str, batch: RecordBatch) {
        self.files().entry(file.into()).or_default().push(batch);
    }

    /// Empties it into each table's batches, in order.
    pub fn take_tables(&self) -> BTreeMap<String, Vec<RecordBatch>> {
        let mut tables = BTreeMap::<String, Vec<RecordBatch>>::new();
        for (file, batches) in std::mem::take(&mut *self.files()) {
            tables.entry(table_of(&file).into()).or_default().extend(batches);
        }
        tables
    }
}
