//! Arrow columns that are filled and written a batch at a time.

use std::sync::Arc;

use arrow_array::types::Int16Type;
use arrow_array::{Array, ArrayRef, DictionaryArray, StringArray};

/// Empties a column into an array, leaving room for the next batch.
pub fn drain<T, A: From<Vec<T>> + Array + 'static>(values: &mut Vec<T>) -> ArrayRef {
    let room = Vec::with_capacity(values.capacity());
    Arc::new(A::from(std::mem::replace(values, room)))
}

/// A categorical column. Its names are fixed before the first batch.
pub struct Labels {
    names: ArrayRef,
    keys: Vec<i16>,
}

impl Labels {
    pub fn new(names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self { names: Arc::new(StringArray::from_iter_values(names)), keys: Vec::new() }
    }

    pub fn add(&mut self, key: u8, rows: usize) {
        self.keys.resize(self.keys.len() + rows, key.into());
    }

    pub fn drain(&mut self) -> ArrayRef {
        let room = Vec::with_capacity(self.keys.capacity());
        let keys = std::mem::replace(&mut self.keys, room);
        Arc::new(DictionaryArray::<Int16Type>::new(keys.into(), self.names.clone()))
    }
}

/// A categorical column of these places among `names`.
pub fn labelled(
    places: impl Iterator<Item = Option<i16>>,
    names: impl IntoIterator<Item = impl AsRef<str>>,
) -> ArrayRef {
    let names = Arc::new(StringArray::from_iter_values(names));
    Arc::new(DictionaryArray::<Int16Type>::new(places.collect(), names))
}
