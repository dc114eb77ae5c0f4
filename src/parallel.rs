//! Doing the same work on many items, on all threads. Results keep the items' order.
//!
//! Rayon is compiled anew for each closure that it is given, which lengthens the build. Work that
//! goes through here shares one copy.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use crate::error::Result;

/// Work is cut into at least so many pieces, so that a slow item holds up few others.
const PIECES: usize = 256;

/// Does `work` for each place below `count`. Of several failures, it returns the earliest place's.
pub fn try_each(count: usize, work: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
    let places = (0..count).into_par_iter().with_max_len(count.div_ceil(PIECES).max(1));
    places.find_map_first(|place| work(place).err()).map_or(Ok(()), Err)
}

/// The result of `work` for each place below `count`, or the earliest failure.
pub fn try_up_to<T: Send>(
    count: usize,
    work: impl Fn(usize) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let mut results = Vec::new();
    results.resize_with(count, || Mutex::new(None));
    try_each(count, &|place| {
        let result = work(place)?;
        *results[place].lock().unwrap_or_else(PoisonError::into_inner) = Some(result);
        Ok(())
    })?;
    Ok(results.into_iter().filter_map(|result| result.into_inner().ok()?).collect())
}

pub fn up_to<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    // This work has no way to fail.
    try_up_to(count, |place| Ok(work(place))).unwrap_or_default()
}

pub fn try_map<'a, I: Sync, T: Send>(
    items: &'a [I],
    work: impl Fn(&'a I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    try_up_to(items.len(), |place| work(&items[place]))
}

pub fn map<'a, I: Sync, T: Send>(items: &'a [I], work: impl Fn(&'a I) -> T + Sync) -> Vec<T> {
    up_to(items.len(), |place| work(&items[place]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::refuse;
    use crate::messages::msg;

    #[test]
    fn results_keep_their_order() {
        for count in [0, 1, 1000] {
            let items = Vec::from_iter(0..count);
            assert_eq!(map(&items, |item| 2 * item), Vec::from_iter((0..2 * count).step_by(2)));
        }
    }

    #[test]
    fn the_earliest_failure_is_the_one_returned() {
        let work = |rows: usize| match rows {
            499.. => refuse(msg!("file-too-many-rows", rows)),
            _ => Ok(()),
        };
        let failure = try_up_to(1000, work).unwrap_err();
        assert_eq!(format!("{failure:?}"), format!("{:?}", work(499).unwrap_err()));
    }
}
