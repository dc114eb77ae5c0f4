//! The `ranking` table: how far each strategy is from the highest and the lowest, on the same runs.

use super::Retiree;
use super::scorecard::{MEASURES, Scores};
use crate::contract::Strategy;
use crate::stats::Sampled;
use crate::table::Table;

/// `scores` has one for each of `strategies`. A measure that fewer than two have is left out.
pub fn table(retiree: &Retiree, strategies: &[Strategy], scores: &[Scores]) -> Table {
    let mut table = Table::default();
    for (place, measure) in MEASURES.into_iter().enumerate() {
        let mut known: Vec<(&Strategy, &Sampled)> = Vec::new();
        for (strategy, scores) in strategies.iter().zip(scores) {
            known.extend(scores.lifetime[place].as_ref().map(|figure| (strategy, figure)));
        }
        let mut figures: Vec<&Sampled> = known.iter().map(|known| known.1).collect();
        figures.sort_by(|a, b| a.mean.total_cmp(&b.mean));
        let [lowest, .., highest] = figures[..] else { continue };
        for (strategy, figure) in known {
            let row = retiree
                .lead(table.row(), strategy)
                .text("measure", measure)
                .number("value", figure.mean)
                .estimate("below_highest", highest.minus(figure))
                .estimate("above_lowest", figure.minus(lowest));
            retiree.trail(row);
        }
    }
    table
}
