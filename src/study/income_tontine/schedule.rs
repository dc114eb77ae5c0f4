//! Payout schedules of income tontines (Milevsky and Salisbury 2015, 2016).
//!
//! The pool pays its total stake times d(t), where e^(−rt) · d(t) sums or integrates to 1.

use std::num::NonZeroUsize;

use gauss_quad::GaussLegendre;
use libm::{exp, expm1, lgamma, log, log1p, pow};

use crate::study::closed::{Closed, Cohort};

const NODES_PER_YEAR: NonZeroUsize = NonZeroUsize::new(8).unwrap();
/// High risk aversion pays on a root of survival, so follow it until even that is nothing.
const NEGLIGIBLE_SURVIVAL: f64 = 1e-100;

#[derive(Clone, Debug)]
pub enum PayoutSchedule {
    /// The interest alone, for ever.
    Flat,
    /// In proportion to the expected surviving shares, at equitable prices.
    Natural,
    /// The same, at the prices of life annuities.
    Proportional,
    /// In proportion to the survival of one life.
    Survival(Cohort),
    /// The best for a pool of such lives, under constant relative risk aversion.
    Crra(Cohort, f64),
}

/// The times at which payments are valued.
pub struct Timeline {
    pub times: Vec<f64>,
    /// Years of payment that each time stands for.
    pub spans: Vec<f64>,
    /// The same, discounted.
    pub weights: Vec<f64>,
    rate: f64,
    continuous: bool,
}

impl Timeline {
    /// Long enough for everyone in `lives` to have died.
    pub fn new(closed: &Closed, lives: &[&Cohort], rate: f64, continuous: bool) -> Self {
        let alive = |years: &usize| {
            lives.iter().any(|life| survival(closed, life, *years as f64) > NEGLIGIBLE_SURVIVAL)
        };
        let years = (1..crate::limits::YEARS as usize).take_while(alive).count() + 1;
        let within: Vec<(f64, f64)> = if continuous {
            GaussLegendre::new(NODES_PER_YEAR)
                .as_node_weight_pairs()
                .iter()
                .map(|(x, w)| ((x + 1.0) / 2.0, w / 2.0))
                .collect()
        } else {
            vec![(1.0, 1.0)]
        };
        let nodes = (0..years.max(closed.frame.years))
            .flat_map(|year| within.iter().map(move |(x, span)| (year as f64 + x, *span)));
        let (times, spans): (Vec<f64>, Vec<f64>) = nodes.unzip();
        let weights = times.iter().zip(&spans).map(|(t, span)| span * exp(-rate * t)).collect();
        Self { times, spans, weights, rate, continuous }
    }

    pub fn present_value(&self, amounts: impl Iterator<Item = f64>) -> f64 {
        self.weights.iter().zip(amounts).map(|(weight, amount)| weight * amount).sum()
    }

    /// What `payouts` come to in each year, undiscounted.
    pub fn by_year(&self, payouts: &[f64]) -> Vec<f64> {
        let nodes = if self.continuous { NODES_PER_YEAR.get() } else { 1 };
        let year = |(payouts, spans): (&[f64], &[f64])| {
            payouts.iter().zip(spans).map(|(d, span)| d * span).sum()
        };
        payouts.chunks(nodes).zip(self.spans.chunks(nodes)).map(year).collect()
    }
}

/// Survival on the pricing table.
pub fn survival(closed: &Closed, life: &Cohort, years: f64) -> f64 {
    closed.pricing_table(life).survival(life.age, closed.frame.start_year, years)
}

/// p · E[(n / (K + 1))^(1 − γ)], where K of the n − 1 others survive, each with probability p.
fn crra_weight(members: f64, p: f64, risk_aversion: f64) -> f64 {
    if p <= 0.0 || p >= 1.0 {
        return p;
    }
    let others = members - 1.0;
    let reach = 12.0 * (others * p * (1.0 - p)).sqrt() + 60.0;
    let low = (others * p - reach).max(0.0).floor();
    let high = (others * p + reach).min(others);
    let mut log_chance = lgamma(members) - lgamma(low + 1.0) - lgamma(members - low)
        + low * log(p)
        + (others - low) * log1p(-p);
    let mut sum = 0.0;
    for k in (low as u64..=high as u64).map(|k| k as f64) {
        sum += exp(log_chance + (1.0 - risk_aversion) * log(members / (k + 1.0)));
        log_chance += log((others - k) / (k + 1.0) * p / (1.0 - p));
    }
    p * sum
}

impl PayoutSchedule {
    /// The life whose survival shapes the payouts, where one does.
    pub fn life(&self) -> Option<&Cohort> {
        match self {
            Self::Survival(life) | Self::Crra(life, _) => Some(life),
            _ => None,
        }
    }

    /// d(t) up to a constant. `alive` is each cohort's survival to t, and `shares` what it holds.
    pub fn shape(
        &self,
        closed: &Closed,
        t: f64,
        alive: impl Iterator<Item = f64>,
        shares: &[f64],
    ) -> f64 {
        match self {
            Self::Flat => 1.0,
            Self::Natural | Self::Proportional => {
                alive.zip(shares).map(|(alive, shares)| alive * shares).sum()
            }
            Self::Survival(life) => survival(closed, life, t),
            Self::Crra(life, risk_aversion) => {
                let members = closed.cohorts.iter().map(|cohort| cohort.members as f64).sum();
                pow(
                    crra_weight(members, survival(closed, life, t), *risk_aversion),
                    1.0 / risk_aversion,
                )
            }
        }
    }

    /// What the `shapes` at the timeline's times are multiplied by to give d(t).
    pub fn scale(&self, timeline: &Timeline, shapes: &[f64]) -> f64 {
        match self {
            Self::Flat if timeline.continuous => timeline.rate,
            Self::Flat => expm1(timeline.rate),
            _ => 1.0 / timeline.present_value(shapes.iter().copied()),
        }
    }
}
