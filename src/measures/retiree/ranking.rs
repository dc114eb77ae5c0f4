//! How far each strategy is from the highest and the lowest, on the same runs.

use std::collections::BTreeMap;

use super::scorecard::LifetimeMeasure;
use crate::stats::{Estimate, Sampled};

type Figures = BTreeMap<LifetimeMeasure, Sampled>;

/// Both have paired errors.
pub struct Standing {
    pub below_highest: Estimate,
    pub above_lowest: Estimate,
}

/// The standing of `own` among `all`. A measure that fewer than two have is left out.
pub fn standings(own: &Figures, all: &[&Figures]) -> BTreeMap<LifetimeMeasure, Standing> {
    let mut standings = BTreeMap::new();
    for (&measure, figure) in own {
        let mut figures: Vec<&Sampled> =
            all.iter().filter_map(|figures| figures.get(&measure)).collect();
        figures.sort_by(|a, b| a.mean.total_cmp(&b.mean));
        if let [lowest, .., highest] = figures[..] {
            standings.insert(
                measure,
                Standing {
                    below_highest: highest.minus(figure),
                    above_lowest: figure.minus(lowest),
                },
            );
        }
    }
    standings
}
