//! The annuity of a [household's account](super::household_account). Its insurer bears every risk.

use super::Retiree;
use super::branch::{Setting, Year};
use super::conditions::Conditions;
use super::terms::Priced;
use crate::contract::year::annuity_payout;
use crate::contract::{Contract, Fate, Leg, Mortality, Product, State, Terms};

/// An annuity in one run. It is the same in every branch.
#[derive(Clone, Copy, Default)]
struct Policy {
    reference: f64,
    /// The premium, less the pensions paid so far to a single life.
    unpaid: f64,
    /// On entry.
    annuity_rate: f64,
    /// What 1 at the year's start is worth on entry, and the 1 + i that discounts it.
    discount: f64,
    accumulation: f64,
}

/// What an insurer owes in a year, to a household that starts it in one state.
pub struct Owed {
    /// The first instalment.
    pub first: f64,
    /// What heirs get if nobody is left.
    bequest: f64,
    /// These two are expected, at the year's end.
    pub late: f64,
    pub to_heirs: f64,
}

impl Owed {
    /// `net` is what is received of the `reference` pension, and `unpaid` what a refund starts from.
    #[inline(always)]
    pub fn of(terms: &Terms, reference: f64, net: f64, unpaid: f64, q: Mortality) -> Self {
        let bequest = terms.on_death * net + terms.insurers_refund(reference, unpaid);
        let mut owed =
            Self { first: terms.first_instalment() * net, bequest, late: 0.0, to_heirs: 0.0 };
        terms.state.each_fate(q, |fate, chance| match fate {
            Fate::Survives(next) => owed.late += chance * terms.late_instalment(next) * net,
            Fate::Dies => owed.to_heirs = chance * bequest,
        });
        owed
    }
}

pub struct Annuity {
    pub contract: Contract,
    premium: f64,
    /// By run.
    policies: Vec<Policy>,
}

impl Annuity {
    pub fn new(leg: &Leg, runs: usize) -> Self {
        Self {
            contract: leg.contract,
            premium: 100.0 * leg.share,
            policies: vec![Policy::default(); runs],
        }
    }

    fn buy(&mut self, retiree: &Retiree, year: &Conditions) {
        let Product::Annuity { loading } = self.contract.product else { return };
        let terms = &year.priced(&self.contract).now;
        for (run, policy) in self.policies.iter_mut().enumerate() {
            let pension_rate = terms.of(run, retiree.state_on_entry()).pension_rate;
            *policy = Policy {
                reference: annuity_payout(self.premium, loading, pension_rate),
                unpaid: self.premium,
                annuity_rate: year.annuity_rate[run],
                discount: 1.0,
                accumulation: 1.0,
            };
        }
    }

    /// Begins a year, in the first of which it is bought.
    pub fn open(&mut self, Setting { valuation, retiree, year }: Setting) {
        if year.t == 0 {
            self.buy(retiree, year);
        }
        for policy in &mut self.policies {
            policy.accumulation =
                1.0 + valuation.riskless_rate(retiree, &self.contract, year.t, policy.annuity_rate);
        }
    }

    #[inline(always)]
    pub fn pay(
        &self,
        priced: &Priced,
        year: &Conditions,
        run: usize,
        state: State,
        own: &mut Year,
    ) {
        let Policy { reference, unpaid, discount, accumulation, .. } = self.policies[run];
        let terms = priced.now.of(run, state);
        let net = self.contract.charges.net(reference);
        let Owed { first, late, bequest, to_heirs } =
            Owed::of(terms, reference, net, unpaid, year.chances.mortality(run));
        own.payout += terms.share() * net;
        own.reference += terms.shares[State::Member as usize] * net;
        own.received += first + late;
        own.bequest += bequest;
        own.worth += discount * (first + (late + to_heirs) / accumulation);
    }

    /// Ends a run's year, once every branch is paid.
    #[inline(always)]
    pub fn close(&mut self, priced: &Priced, run: usize) {
        let policy = &mut self.policies[run];
        policy.unpaid -= priced.now.of(run, State::Member).share() * policy.reference;
        policy.discount /= policy.accumulation;
    }

    /// Adds to each run's `worth` the reserve of those who outlive the `last` year.
    pub fn add_reserves(&self, last: &Conditions, worth: &mut [f64]) {
        let schedule = &last.priced(&self.contract).schedule;
        let next_year = schedule.chunks(last.chances.width()).nth(last.t + 1).unwrap_or_default();
        for terms in next_year.iter().filter(|terms| terms.pension_rate > 0.0) {
            for (run, policy) in self.policies.iter().enumerate() {
                let reserve = self.contract.charges.net(policy.reference) / terms.pension_rate;
                let outliving = last.chances.closing[last.chances.branch(run, terms.state)];
                worth[run] += outliving * policy.discount * reserve;
            }
        }
    }
}
