//! Which strategies retirees are followed under, and how their outcomes are judged.

use super::household::Retiree;
use crate::contract::{
    Benefits, ByOwner, ByState, Contract, Factor, Leg, Owner, Payments, PoolRules, Product, Rate,
    Sharing, State, StatePension, Strategy, Yields, representative,
};
use crate::dated::Dated;
use crate::lanes::Lanes;
use crate::mortality::LifeTable;
use crate::mortality::revision::{Life, Revision};
use crate::pricing::{Buyer, PricingBasis};
use crate::projection::priced_path::PricedPaths;

/// What holds for every household.
#[derive(Clone, Debug, PartialEq)]
pub struct Households {
    pub payments: Payments,
    pub survivor_share: f64,
    /// What a couple needs, against one person.
    pub equivalence_scale: f64,
    pub state_pension: Option<Dated<StatePension>>,
}

impl Households {
    pub const USUAL: Self = Self {
        payments: Payments::Yearly,
        survivor_share: crate::contract::SURVIVOR_SHARE,
        equivalence_scale: 1.41,
        state_pension: None,
    };

    pub fn state_pension_in(&self, year: i32) -> Option<StatePension> {
        Some(*self.state_pension.as_ref()?.at(year))
    }

    /// What a plain pension of this `owner` pays in this `state`, per unit of its reference pension.
    pub fn share(&self, owner: Owner, state: State) -> f64 {
        if owner.is_alive(state) { 1.0 } else { self.survivor_share }
    }

    /// The benefits of a pension with no death benefit and no increase.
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
    pub fn discount(&self, t: usize) -> f64 {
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
    /// The first pricing table for men, where a strategy's rate has a band.
    pub mens_table: Option<LifeTable>,
    pub retirees: Vec<Retiree>,
    pub strategies: Vec<Strategy>,
    pub preferences: Preferences,
    pub yardstick: Yardstick,
    /// Under an unfair rule, the credit per unit of claim in each year if all goes as priced.
    pub priced_scales: Vec<f64>,
}

/// One retiree of a valuation.
#[derive(Clone, Copy)]
pub struct RetireeCase<'a> {
    pub valuation: &'a Valuation,
    pub retiree: &'a Retiree,
}

impl PricingBasis for RetireeCase<'_> {
    fn rules(&self) -> PoolRules {
        PoolRules { fee: self.valuation.fee, sharing: self.valuation.sharing }
    }

    fn earliest(&self, life: Life) -> Life {
        Life { age: life.age - life.first as u32, first: 0, ..life }
    }

    fn first_rates(&self, life: Life) -> Vec<f64> {
        self.retiree.rates_of(self.earliest(life)).get(life.first..).unwrap_or_default().into()
    }

    fn representative(&self, t: usize) -> Vec<f64> {
        let year = self.valuation.start_year + t as i32;
        self.valuation.mens_table.as_ref().map_or(Vec::new(), |table| representative(table, year))
    }

    fn revision(&self) -> Option<&Revision> {
        self.retiree.revised.as_ref().map(|revised| &*revised.revision)
    }

    fn mean_return(&self, _: usize, age: usize) -> f64 {
        self.retiree.glide.as_ref().map_or(self.retiree.mean_return, |glide| glide.mean_return(age))
    }

    fn is_glide(&self, _: usize) -> bool {
        self.retiree.glide.is_some()
    }
}

impl<'a> RetireeCase<'a> {
    /// What the rate of a contract of this `owner` can depend on in year `t`.
    pub fn yields_in(self, owner: Owner, t: usize, annuity_rate: f64) -> Yields {
        let age = self.retiree.ages()[owner as usize] as usize + t;
        self.yields(self.retiree.fund, age, annuity_rate)
    }

    /// In money: the plain annuity that each owner's premium buys, at each of some rates of `interest`.
    pub fn plain_annuities(self, interest: Lanes) -> ByOwner<Lanes> {
        let plain =
            Contract::new(Product::PLAIN_ANNUITY, Factor::AnnuityDue, Rate::Market { spread: 0.0 });
        let benefits = self.valuation.households.benefits();
        Owner::BOTH.map(|owner| match self.retiree.premium_of(owner) {
            0.0 => Lanes::ZERO,
            premium => {
                premium
                    / self.factor_on_entry(
                        &Contract { owner, benefits, ..plain },
                        self.retiree.buyer(),
                        interest,
                    )
            }
        })
    }

    /// By state: what each owner's contract pays of a level reference pension of 1. Two share it as their
    /// plain annuities would.
    pub fn level_pensions(self) -> ByState<ByOwner<f64>> {
        let Valuation { first_annuity_rate, preferences, households, .. } = self.valuation;
        let rate = first_annuity_rate.unwrap_or(preferences.discount_rate);
        let annuities = self.plain_annuities(Lanes::all(rate)).map(|own| own[0]);
        let weight = |owner: Owner| annuities[owner as usize] / (annuities[0] + annuities[1]);
        State::ALL
            .map(|state| Owner::BOTH.map(|owner| weight(owner) * households.share(owner, state)))
    }

    /// The annuity rate that a first pension is priced on.
    pub fn first_annuity_rate(self) -> f64 {
        self.valuation.first_annuity_rate.unwrap_or(0.0)
    }

    /// What the insurer earns in year `t` on an `annuity` that it sold at this annuity rate.
    pub fn earned(self, annuity: &Contract, t: usize, annuity_rate: f64) -> f64 {
        annuity.earned(
            self.yields_in(annuity.owner, t, annuity_rate),
            self.valuation.first_annuity_rate.is_some(),
        )
    }

    /// The retiree's years if all goes as priced, at this annuity rate.
    pub fn priced_paths(self, annuity_rate: f64) -> PricedPaths<'a> {
        PricedPaths::new(self, annuity_rate, &self.valuation.priced_scales)
    }

    /// The `legs` that a `buyer` takes. A level split is solved at the mean annuity rate, and an annuity's
    /// share at the first.
    pub fn solved_for(self, legs: Vec<Leg>, buyer: Buyer) -> Vec<Leg> {
        let rates = [self.valuation.mean_annuity_rate, self.first_annuity_rate()];
        rates.into_iter().fold(legs, |legs, rate| self.priced_paths(rate).solved(&legs, buyer))
    }

    /// The legs that the retiree's household buys on entry, with their shares of its whole premium. A switch
    /// that is due then is made at once.
    pub fn solved_legs(self, strategy: &Strategy) -> Vec<Leg> {
        let retiree = self.retiree;
        let of_owner = |owner| {
            let share = retiree.premium_of(owner) / retiree.balance;
            strategy.legs_of(owner).into_iter().map(move |leg| leg.times(share))
        };
        let on_entry = |leg: Leg| match leg.switch_for(retiree.ages()) {
            Some((0, bought)) => bought.iter().map(|own| own.times(leg.share)).collect(),
            _ => vec![leg.clone()],
        };
        self.solved_for(
            retiree.owners().flat_map(of_owner).flat_map(on_entry).collect(),
            retiree.buyer(),
        )
    }
}
