//! History's own years, in their order.

use super::{History, MarketPath, Month};

#[derive(Clone, Debug)]
pub struct ReplayedHistory {
    /// By year from the study's first: each series' real growth, and then 1 + inflation.
    years: Vec<Vec<f64>>,
    /// By series: the mean return that pricing expects. It is NaN where nothing earlier is known.
    pub means: Vec<f64>,
}

impl ReplayedHistory {
    /// The whole calendar years from `start_year` on. The means are of the whole years before it, since
    /// nobody then knew the later ones.
    pub fn new(history: &History, start_year: i32) -> Self {
        let series = history.names.len();
        let mut months = Vec::from_iter((0..series).map(|own| history.real_growth(own)));
        months.push(history.inflation.iter().map(|inflation| 1.0 + inflation).collect());
        let year = |year: i32| {
            let first = usize::try_from(Month::new(year, 1).0 - history.first_month.0).ok()?;
            let growth = |months: &Vec<f64>| Some(months.get(first..first + 12)?.iter().product());
            months.iter().map(growth).collect::<Option<Vec<f64>>>()
        };
        let earlier = Vec::from_iter((1..).map_while(|ago| year(start_year - ago)));
        let mean = |own: usize| {
            earlier.iter().map(|year| year[own] - 1.0).sum::<f64>() / earlier.len() as f64
        };
        Self {
            years: (start_year..).map_while(year).collect(),
            means: (0..series).map(mean).collect(),
        }
    }

    pub fn years(&self) -> usize {
        self.years.len()
    }

    /// Fills the path. Returns 1: history explains none of the annuity rate.
    pub(super) fn fill(&self, path: &mut MarketPath) -> f64 {
        let series = self.means.len();
        let years = path.growth.chunks_exact_mut(path.funds).zip(&mut path.inflation);
        for ((growth, inflation), known) in years.zip(&self.years) {
            growth[..series].copy_from_slice(&known[..series]);
            *inflation = known[series];
        }
        path.annuity_rate.fill(0.0);
        1.0
    }
}
