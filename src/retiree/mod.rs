//! Retirees: extra members, known to survive, whose strategies are projected on a pool's experience.

mod account;
mod conditions;
mod credits;
mod group_gain;
mod outcome;
mod projection;
mod ranking;
mod scorecard;
mod sources;
mod strategy;
mod utility;
mod worth;
mod yardstick;

pub use group_gain::group_gains;
pub use outcome::{Outcome, YearOutcome};
pub use projection::{memory, project};
pub use scorecard::Measure;
pub use strategy::{first_pooled_age, solved_legs};
pub use utility::Withheld;

use crate::contract::{Sharing, Strategy, Yields};
use crate::mortality::Sex;

#[derive(Clone, Debug)]
pub struct Retiree {
    /// Counted from 1, in the scenario's order.
    pub number: usize,
    pub sex: Sex,
    pub age: u32,
    pub fund: usize,
    pub fund_name: String,
    pub group_name: String,
    pub balance: f64,
    /// Which of the experience's followed lives is theirs.
    pub life: usize,
    /// Pricing q from now to omega.
    pub pricing_rates: Vec<f64>,
    pub mean_return: f64,
}

/// The regulator's choices behind the scorecard.
#[derive(Clone, Copy, Debug)]
pub struct Preferences {
    pub risk_aversion: f64,
    pub discount_rate: f64,
    /// Income below this share of its first value is a shortfall.
    pub shortfall_share: f64,
    /// What annuities are discounted at; `None` for each one's own pricing rate.
    pub riskless_rate: Option<f64>,
    /// Money a year from elsewhere, which only the certainty equivalent counts.
    pub outside_income: f64,
}

/// The comparison with the infinite pool.
#[derive(Clone, Copy, Debug)]
pub struct Yardstick {
    /// How many of the first runs are compared; 0 for none.
    pub runs: usize,
    /// A payout is stable if it is never more than `within` below the infinite pool's up to `to_age`.
    pub within: f64,
    pub to_age: u32,
}

/// Everything needed to turn experience into results, in plain numbers. A shard stores it, so
/// that merging needs none of the input files.
#[derive(Clone, Debug)]
pub struct Valuation {
    pub start_year: i32,
    pub fee: f64,
    pub sharing: Sharing,
    pub mean_annuity_rate: f64,
    pub retirees: Vec<Retiree>,
    pub strategies: Vec<Strategy>,
    pub preferences: Preferences,
    pub yardstick: Yardstick,
    /// Under an unfair rule, the credit per unit of claim in each year if all goes as priced.
    pub priced_scales: Vec<f64>,
}

impl Valuation {
    fn yields(&self, retiree: &Retiree, annuity_rate: f64) -> Yields {
        Yields { mean_return: retiree.mean_return, fee: self.fee, annuity_rate }
    }

    /// The rate of credit that a retiree gets in year `t` if all goes as priced.
    fn priced_credit(&self, retiree: &Retiree, t: usize) -> f64 {
        let q = retiree.pricing_rates[t];
        // Beyond the study, its last year's scale holds.
        match self.priced_scales.get(t).or(self.priced_scales.last()) {
            Some(&scale) => self.sharing.credit_at(scale).rate(self.sharing.weight(q)),
            None => self.sharing.fair_credit(q),
        }
    }
}
