//! One column of a table, and its Arrow form.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use arrow_array::cast::AsArray;
use arrow_array::types::{Float64Type, Int32Type};
use arrow_array::{ArrayRef, BooleanArray, Float64Array, Int32Array, StringArray};
use arrow_schema::{ArrowError, DataType};

#[derive(Clone, Debug)]
pub enum Column {
    Text(Vec<String>),
    Int(Vec<i32>),
    /// NaN is stored as null.
    Number(Vec<f64>),
    Flag(Vec<bool>),
}

impl Column {
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Text(values) => values.len(),
            Self::Int(values) => values.len(),
            Self::Number(values) => values.len(),
            Self::Flag(values) => values.len(),
        }
    }

    pub(super) fn append(&mut self, other: Self) {
        match (self, other) {
            (Self::Text(values), Self::Text(more)) => values.extend(more),
            (Self::Int(values), Self::Int(more)) => values.extend(more),
            (Self::Number(values), Self::Number(more)) => values.extend(more),
            (Self::Flag(values), Self::Flag(more)) => values.extend(more),
            // Whole numbers with nulls among them are read as numbers.
            (own, more) => *own = Self::Number([own.numbers(), more.numbers()].concat()),
        }
    }

    pub(super) fn numbers(&self) -> Vec<f64> {
        match self {
            Self::Number(values) => values.clone(),
            Self::Int(values) => values.iter().map(|&n| n.into()).collect(),
            Self::Flag(values) => values.iter().map(|&flag| flag.into()).collect(),
            Self::Text(values) => vec![f64::NAN; values.len()],
        }
    }

    pub(super) fn text(&self, row: usize) -> Cow<'_, str> {
        match self {
            Self::Text(values) => values[row].as_str().into(),
            Self::Int(values) => values[row].to_string().into(),
            Self::Number(values) => values[row].to_string().into(),
            Self::Flag(values) => values[row].to_string().into(),
        }
    }

    /// The stretches of rows that hold one value. Tables are mostly sorted, so they are few.
    pub(super) fn stretches(&self) -> Vec<Range<usize>> {
        let repeats = |row: usize| match self {
            Self::Text(values) => values[row] == values[row - 1],
            Self::Int(values) => values[row] == values[row - 1],
            Self::Number(values) => values[row] == values[row - 1],
            Self::Flag(values) => values[row] == values[row - 1],
        };
        let starts: Vec<usize> = (0..=self.len())
            .filter(|&row| row == 0 || row == self.len() || !repeats(row))
            .collect();
        starts.windows(2).map(|pair| pair[0]..pair[1]).collect()
    }

    pub(super) fn take(&self, rows: &[usize]) -> Self {
        fn pick<T: Clone>(values: &[T], rows: &[usize]) -> Vec<T> {
            rows.iter().map(|&row| values[row].clone()).collect()
        }
        match self {
            Self::Text(values) => Self::Text(pick(values, rows)),
            Self::Int(values) => Self::Int(pick(values, rows)),
            Self::Number(values) => Self::Number(pick(values, rows)),
            Self::Flag(values) => Self::Flag(pick(values, rows)),
        }
    }

    pub(super) fn to_array(&self) -> ArrayRef {
        match self {
            Self::Text(values) => Arc::new(StringArray::from_iter_values(values)),
            Self::Int(values) => Arc::new(Int32Array::from(values.clone())),
            Self::Number(values) if !values.iter().any(|x| x.is_nan()) => {
                Arc::new(Float64Array::from(values.clone()))
            }
            Self::Number(values) => Arc::new(
                values.iter().map(|&x| Some(x).filter(|x| !x.is_nan())).collect::<Float64Array>(),
            ),
            Self::Flag(values) => Arc::new(BooleanArray::from(values.clone())),
        }
    }

    pub(super) fn from_array(array: &ArrayRef) -> Result<Self, ArrowError> {
        Ok(match array.data_type() {
            DataType::Boolean => Self::Flag(array.as_boolean().values().iter().collect()),
            DataType::Int32 if array.null_count() == 0 => {
                Self::Int(array.as_primitive::<Int32Type>().values().to_vec())
            }
            kind if kind.is_numeric() => {
                let numbers = arrow_cast::cast(array, &DataType::Float64)?;
                Self::Number(
                    numbers
                        .as_primitive::<Float64Type>()
                        .iter()
                        .map(|x| x.unwrap_or(f64::NAN))
                        .collect(),
                )
            }
            _ => {
                let texts = arrow_cast::cast(array, &DataType::Utf8)?;
                Self::Text(
                    texts.as_string::<i32>().iter().map(|text| text.unwrap_or("").into()).collect(),
                )
            }
        })
    }
}
