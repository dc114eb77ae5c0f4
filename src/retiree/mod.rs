//! Retirees: extra members, known to survive, whose strategies are projected on a pool's experience.

mod annuity;
mod benchmark;
mod branch;
mod chances;
mod changes;
mod conditions;
mod credits;
mod cuts;
mod editions;
mod flows;
mod group_gain;
mod household_account;
mod income;
mod insurer;
mod outcome;
mod priced_path;
mod projection;
mod quote;
mod ranking;
mod scorecard;
mod sources;
mod stability;
mod strategy;
mod terms;
mod utility;
mod yardstick;

pub use changes::Cause;
pub use group_gain::group_gains;
pub use outcome::{Amount, Outcome, YearOutcome};
pub use projection::{memory, project};
pub use quote::{Quote, quote};
pub use scorecard::{LATER_YEARS, Measure};
pub use stability::{Stability, stabilities};
pub use strategy::{first_pooled_age, solved_legs};
pub use utility::Withheld;

use std::sync::Arc;

use crate::contract::{
    Benefits, Contract, Cover, Leg, Lives, Payments, Sharing, State, StatePension, Strategy, Terms,
    Yields,
};
use crate::market::Glide;
use crate::mortality::Sex;
use crate::mortality::revision::Revision;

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
    /// q on the first pricing table, from now to omega.
    pub pricing_rates: Vec<f64>,
    /// In the first year.
    pub mean_return: f64,
    /// If their fund is one.
    pub glide: Option<Glide>,
    /// `None` where the pricing tables never change.
    pub revised: Option<Revised>,
    /// Money a year, which counts in the state pension's test too.
    pub other_income: f64,
    pub spouse: Option<Partner>,
}

/// How a retiree's pricing is revised.
#[derive(Clone, Debug)]
pub struct Revised {
    pub revision: Arc<Revision>,
    /// Their group's, for pricing.
    pub multiplier: f64,
}

/// A retiree's spouse.
#[derive(Clone, Debug)]
pub struct Partner {
    pub sex: Sex,
    pub age: u32,
    pub life: usize,
    pub pricing_rates: Vec<f64>,
    pub other_income: f64,
}

impl Retiree {
    pub fn lives(&self) -> Lives<'_> {
        let spouse = self.spouse.as_ref().map_or(&[][..], |spouse| &spouse.pricing_rates);
        Lives { age: self.age, member: &self.pricing_rates, spouse }
    }

    pub fn cover<'a>(&'a self, contract: &'a Contract) -> Cover<'a> {
        Cover { contract, lives: self.lives() }
    }

    pub fn states(&self) -> &'static [State] {
        State::open_to(self.spouse.is_some())
    }

    fn state_on_entry(&self) -> State {
        State::on_entry(self.spouse.is_some())
    }

    /// Their fund's, in year `t`.
    fn mean_return_in(&self, t: usize) -> f64 {
        self.glide
            .as_ref()
            .map_or(self.mean_return, |glide| glide.mean_return(self.age as usize + t))
    }

    /// Money, for each 1 of an amount per 100 invested.
    fn money(&self) -> f64 {
        self.balance / 100.0
    }
}

/// What holds for every household.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Households {
    pub payments: Payments,
    pub survivor_share: f64,
    /// What a couple needs, against one person.
    pub equivalence_scale: f64,
    pub state_pension: Option<StatePension>,
}

impl Households {
    pub const USUAL: Self = Self {
        payments: Payments::Yearly,
        survivor_share: crate::contract::SURVIVOR_SHARE,
        equivalence_scale: 1.41,
        state_pension: None,
    };

    /// What a plain pension pays in this state, per unit of its reference pension.
    fn share(&self, state: State) -> f64 {
        if state.has_member() { 1.0 } else { self.survivor_share }
    }

    /// Those of a pension with no death benefit and no increase.
    pub fn benefits(&self) -> Benefits {
        Benefits { payments: self.payments, survivor_share: self.survivor_share, ..Benefits::PLAIN }
    }
}

/// The regulator's choices behind the scorecard.
#[derive(Clone, Copy, Debug)]
pub struct Preferences {
    pub risk_aversion: f64,
    pub discount_rate: f64,
    /// Income below this share of its first value is a shortfall.
    pub shortfall_share: f64,
    /// What annuities are discounted at; `None` for what their insurer earns.
    pub riskless_rate: Option<f64>,
    /// Money a year from elsewhere, which only the certainty equivalent counts.
    pub outside_income: f64,
    /// What a bequest counts for in the score, against a pension of the same present value.
    pub bequest_weight: f64,
}

impl Preferences {
    /// What 1 is worth on entry, if it comes `t` years later.
    fn discount(&self, t: usize) -> f64 {
        libm::pow(1.0 + self.discount_rate, -(t as f64))
    }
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
    /// For the years of couples' first deaths.
    pub seed: u64,
    pub households: Households,
    pub fee: f64,
    pub sharing: Sharing,
    pub mean_annuity_rate: f64,
    /// The first year's, or the mean where that is random. `None` for a market that has none.
    pub first_annuity_rate: Option<f64>,
    pub retirees: Vec<Retiree>,
    pub strategies: Vec<Strategy>,
    pub preferences: Preferences,
    pub yardstick: Yardstick,
    /// Under an unfair rule, the credit per unit of claim in each year if all goes as priced.
    pub priced_scales: Vec<f64>,
}

impl Valuation {
    pub fn yields(&self, retiree: &Retiree, t: usize, annuity_rate: f64) -> Yields {
        Yields { mean_return: retiree.mean_return_in(t), fee: self.fee, annuity_rate }
    }

    /// The yields that a retiree's first pension is priced on.
    pub fn first_yields(&self, retiree: &Retiree) -> Yields {
        self.yields(retiree, 0, self.first_annuity_rate.unwrap_or(0.0))
    }

    /// What the insurer earns in year `t` on an annuity that it sold at this annuity rate.
    fn earned(&self, retiree: &Retiree, annuity: &Contract, t: usize, annuity_rate: f64) -> f64 {
        annuity.earned(self.yields(retiree, t, annuity_rate), self.first_annuity_rate.is_some())
    }

    /// What money's worth discounts that annuity at.
    fn riskless_rate(
        &self,
        retiree: &Retiree,
        annuity: &Contract,
        t: usize,
        annuity_rate: f64,
    ) -> f64 {
        let earned = self.earned(retiree, annuity, t, annuity_rate);
        self.preferences.riskless_rate.unwrap_or(earned)
    }

    /// A contract's 1 + i in each year, if this annuity rate lasts.
    fn accumulations(
        &self,
        retiree: &Retiree,
        contract: &Contract,
        annuity_rate: f64,
    ) -> impl Fn(usize) -> f64 {
        move |t| contract.accumulation(self.yields(retiree, t, annuity_rate))
    }

    /// Its terms by year and state, on the first pricing table.
    fn schedule(&self, retiree: &Retiree, contract: &Contract, annuity_rate: f64) -> Vec<Terms> {
        let accumulations = self.accumulations(retiree, contract, annuity_rate);
        retiree.cover(contract).terms_in(0..retiree.lives().years(), accumulations)
    }

    /// The rate of credit on a stake whose pricing rate is `q` in year `t`, if all goes as priced.
    fn priced_credit(&self, q: f64, t: usize) -> f64 {
        // Beyond the study, its last year's scale holds.
        match self.priced_scales.get(t).or(self.priced_scales.last()) {
            Some(&scale) => self.sharing.credit_at(scale).rate(self.sharing.weight(q)),
            None => self.sharing.fair_credit(q),
        }
    }
}
