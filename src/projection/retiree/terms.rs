//! A retiree's terms in one year, in all runs.

use super::valuation::RetireeCase;
use crate::contract::{ByState, Contract, State, Terms};
use crate::experience::{Experience, Series};
use crate::lanes::{LANES, Lanes, by_lane, vectorized};
use crate::pricing::{Buyer, Outlook, Prices, PricingBasis, TariffId, Tariffs};

/// A contract, and the year in which it is bought.
pub type Purchase = (usize, Contract);

/// One contract's terms this year. Each list is by set of runs, or has one item if all runs share it.
pub struct ContractTerms {
    purchase: Purchase,
    /// By run.
    tariffs: Vec<ByState<TariffId>>,
    now: ByState<Vec<Terms>>,
    /// In the year of a revision: the 1 / F that the table before it would give a tontine.
    before_revision: ByState<Vec<Lanes>>,
}

impl ContractTerms {
    #[inline(always)]
    pub fn now(&self, state: State, set: usize) -> &Terms {
        let by_set = &self.now[state as usize];
        &by_set[set.min(by_set.len() - 1)]
    }

    pub fn before_revision(&self, state: State, set: usize) -> Option<Lanes> {
        let by_set = &self.before_revision[state as usize];
        by_set.get(set).or(by_set.first()).copied()
    }
}

/// Every contract that a retiree holds, a year at a time.
pub struct RetireeTerms<'a> {
    states: &'static [State],
    tariffs: Tariffs<'a>,
    /// The prices have an outlook for each run.
    prices: Prices,
    contracts: Vec<ContractTerms>,
}

impl<'a> RetireeTerms<'a> {
    /// In the first `runs`. Unless `is_shocked`, revisions take in the fixed stresses alone.
    pub fn new(
        case: RetireeCase<'a>,
        purchases: &[Purchase],
        experience: &Experience,
        runs: usize,
        is_shocked: bool,
    ) -> Self {
        let first_rates = experience.column(Series::AnnuityRate, 0);
        let is_first_rate_known = first_rates.iter().all(|&rate| rate == first_rates[0]);
        // An annuity keeps the table and the rate that it was sold on.
        let runs_apart = |&(year, contract): &Purchase| {
            let is_random = contract.rate.is_random();
            let differs = match contract.is_annuity() && year == 0 {
                true => is_random && !is_first_rate_known,
                false => is_random || is_shocked,
            };
            if differs { runs } else { 1 }
        };
        let outlooks = purchases.iter().map(runs_apart).max().unwrap_or(1);
        let mut annuity_rates = vec![Vec::with_capacity(experience.years); outlooks];
        for t in 0..experience.years {
            let by_run = annuity_rates.iter_mut().zip(experience.column(Series::AnnuityRate, t));
            by_run.for_each(|(rates, rate)| rates.push(rate));
        }
        let outlook = |(run, rates): (usize, Vec<f64>)| {
            Outlook::new(rates, case.revision().map(|own| own.shock(is_shocked.then_some(run))))
        };
        let prices = Prices::forgetting_the_past(
            annuity_rates.into_iter().enumerate().map(outlook).collect(),
        );

        let mut tariffs = Tariffs::new(case, Vec::new());
        let sold = |purchase: &Purchase| {
            let buyer = case.retiree.buyer();
            let buyer = buyer.later(purchase.0, buyer.state);
            let in_run = |outlook| tariffs.add(&purchase.1, Buyer { outlook, ..buyer });
            let tariffs = (0..runs_apart(purchase)).map(in_run).collect();
            ContractTerms {
                purchase: *purchase,
                tariffs,
                now: Default::default(),
                before_revision: Default::default(),
            }
        };
        let contracts = purchases.iter().map(sold).collect();
        Self { states: case.retiree.states(), tariffs, prices, contracts }
    }

    /// Moves on to year `t`. Years come in order.
    pub fn load(&mut self, t: usize) {
        let Self { states, tariffs, prices, contracts } = self;
        let is_revised =
            t > 0 && tariffs.basis.revision().is_some_and(|own| own.edition(t).start == t);
        for own in contracts.iter_mut().filter(|own| own.purchase.0 <= t) {
            for &state in *states {
                let sets = own.tariffs.chunks(LANES);
                let sets =
                    sets.map(|runs| by_lane(|lane| runs[lane.min(runs.len() - 1)][state as usize]));
                let (now, before) =
                    (&mut own.now[state as usize], &mut own.before_revision[state as usize]);
                before.clear();
                if is_revised && own.purchase.1.is_tontine() && own.purchase.0 < t {
                    before.extend(sets.clone().map(|set| prices.before_revision(tariffs, set, t)));
                }
                now.clear();
                vectorized(
                    #[inline(always)]
                    || {
                        for set in sets {
                            now.push(prices.terms(tariffs, set, t));
                        }
                    },
                );
            }
        }
    }

    pub fn of(&self, purchase: &Purchase) -> &ContractTerms {
        let known = self.contracts.iter().find(|known| known.purchase == *purchase);
        known.expect("the list was made for every leg")
    }
}
