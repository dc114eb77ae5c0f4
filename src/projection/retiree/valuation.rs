//! Who is followed, under which strategies, and how their outcomes are judged.

use std::sync::Arc;

use crate::contract::{
    Benefits, Contract, Leg, Lives, Payments, PoolRules, Sharing, State, StatePension, Strategy,
    Yields, factor, representative,
};
use crate::lanes::Lanes;
use crate::market::Glide;
use crate::mortality::revision::{Life, Revision};
use crate::mortality::{BasisId, LifeTable, Sex};
use crate::pricing::{Buyer, PricingBasis};
use crate::projection::priced_path::PricedPaths;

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
    /// The basis that they are priced on, and their q on its first table, from now to omega.
    pub basis: BasisId,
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
    /// The pricing multiplier of the retiree's mortality group.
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
        Lives { member: &self.pricing_rates, spouse }
    }

    /// A contract's F on entry, at each of some rates of `interest`.
    pub fn factor(&self, contract: &Contract, interest: Lanes) -> Lanes {
        factor(contract, self.age, self.lives(), interest)
    }

    pub fn buyer(&self) -> Buyer {
        let multiplier = self.revised.as_ref().map_or(1.0, |revised| revised.multiplier);
        let life =
            |basis, sex, age| Life { basis, sex, age, first: 0, multiplier, is_pooled: true };
        Buyer {
            state: self.state_on_entry(),
            years_in_force: 0,
            member: life(self.basis, self.sex, self.age),
            spouse: self
                .spouse
                .as_ref()
                .map(|spouse| life(BasisId::SPOUSES, spouse.sex, spouse.age)),
            fund: self.fund,
            outlook: 0,
        }
    }

    pub fn states(&self) -> &'static [State] {
        State::open_to(self.spouse.is_some())
    }

    pub fn state_on_entry(&self) -> State {
        State::on_entry(self.spouse.is_some())
    }

    /// Money, for each 1 of an amount per 100 invested.
    pub fn money(&self) -> f64 {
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
    pub fn share(&self, state: State) -> f64 {
        if state.has_member() { 1.0 } else { self.survivor_share }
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
        let Lives { member, spouse } = self.retiree.lives();
        let rates = if life.basis == BasisId::SPOUSES { spouse } else { member };
        rates.get(life.first..).unwrap_or_default().into()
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
    /// What the retiree's rate can depend on in year `t`.
    pub fn yields_in(self, t: usize, annuity_rate: f64) -> Yields {
        self.yields(self.retiree.fund, self.retiree.age as usize + t, annuity_rate)
    }

    /// The annuity rate that a first pension is priced on.
    pub fn first_annuity_rate(self) -> f64 {
        self.valuation.first_annuity_rate.unwrap_or(0.0)
    }

    /// What the insurer earns in year `t` on an `annuity` that it sold at this annuity rate.
    pub fn earned(self, annuity: &Contract, t: usize, annuity_rate: f64) -> f64 {
        annuity.earned(self.yields_in(t, annuity_rate), self.valuation.first_annuity_rate.is_some())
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

    /// The legs that the retiree buys on entry. A switch that is due then is made at once.
    pub fn solved_legs(self, strategy: &Strategy) -> Vec<Leg> {
        let on_entry = |leg: &Leg| match &leg.switch {
            Some(switch) if switch.years_after(self.retiree.age) == 0 => {
                switch.legs.iter().map(|bought| bought.times(leg.share)).collect()
            }
            _ => vec![leg.clone()],
        };
        self.solved_for(strategy.legs.iter().flat_map(on_entry).collect(), self.retiree.buyer())
    }
}
