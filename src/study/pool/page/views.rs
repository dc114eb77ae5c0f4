//! The pairs of a retiree and a strategy that a report draws.

use indexmap::IndexSet;

use crate::Results;
use crate::error::Result;
use crate::report::selection::View;

/// The most that a report draws.
pub const MOST_VIEWS: usize = 600;

/// Every retiree and strategy of a pool's result, by retiree.
pub fn all(results: &Results) -> Result<Vec<View>> {
    let mut all = IndexSet::new();
    results.each_part("scorecard", &["retiree", "strategy"], |part| {
        all.extend(
            part.numbers("retiree")
                .into_iter()
                .map(|number| number as i32)
                .zip(part.texts("strategy")),
        );
    })?;
    let mut views: Vec<View> = all.into_iter().collect();
    views.sort_by_key(|view| view.0);
    Ok(views)
}

/// The first `count` views, in the order that a [`Selection`] needs.
pub fn first(views: &[View], count: usize) -> Vec<View> {
    let mut first = views[..count.min(views.len())].to_vec();
    first.sort();
    first
}
