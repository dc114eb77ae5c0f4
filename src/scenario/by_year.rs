//! Keys whose value may be a table by year, such as `{ 2026 = 120, 2028 = 132 }`.

use std::ops::RangeInclusive;

use super::{CALENDAR, Key};
use crate::dated::Dated;
use crate::error::Result;
use crate::messages::{Message, msg};

impl Key<'_> {
    /// What `read` makes of each entry of a table whose names are whole numbers in a `range`, each once.
    pub fn steps<T>(
        &self,
        (range, otherwise): (RangeInclusive<i64>, Message),
        mut read: impl FnMut(&Self) -> Result<T>,
    ) -> Result<Vec<(i32, T)>> {
        let mut steps: Vec<(i32, T)> = Vec::new();
        for (name, key) in self.entries()? {
            let is_new =
                |&from: &i32| range.contains(&from.into()) && steps.iter().all(|own| own.0 != from);
            match name.parse().ok().filter(is_new) {
                Some(from) => steps.push((from, read(&key)?)),
                None => return key.fault(otherwise),
            }
        }
        Ok(steps)
    }

    /// What `read` makes of each year's value if it `is_by_year`, or else of the key itself.
    fn dated_if<T>(
        &self,
        is_by_year: bool,
        mut read: impl FnMut(&Self) -> Result<T>,
    ) -> Result<Dated<T>> {
        if !is_by_year {
            return read(self).map(Dated::always);
        }
        let steps = self.steps((CALENDAR, msg!("scenario-not-a-year")), read)?;
        Dated::new(steps).map_or_else(|| self.fault(msg!("scenario-no-years")), Ok)
    }

    /// The same for a value that is not itself a table.
    pub fn dated<T>(&self, read: impl FnMut(&Self) -> Result<T>) -> Result<Dated<T>> {
        self.dated_if(self.is_table(), read)
    }

    /// The same for one that is.
    pub fn dated_tables<T>(&self, read: impl FnMut(&Self) -> Result<T>) -> Result<Dated<T>> {
        self.dated_if(self.values()?.iter().any(Self::is_table), read)
    }
}
