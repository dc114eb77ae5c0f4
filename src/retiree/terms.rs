//! A contract's terms for one retiree, a year at a time and in all runs.

use super::{Retiree, Valuation};
use crate::contract::{Contract, DeathBenefit, State, Terms};

/// One year's terms by state, and by run too if the rate of interest is random.
#[derive(Default)]
pub struct YearTerms {
    terms: Vec<Terms>,
    /// 0 if all runs share them.
    stride: usize,
}

impl YearTerms {
    #[inline(always)]
    pub fn of(&self, run: usize, state: State) -> &Terms {
        &self.terms[run * self.stride + state as usize]
    }
}

pub struct Priced {
    pub contract: Contract,
    /// By year and state, at the mean annuity rate.
    pub schedule: Vec<Terms>,
    pub now: YearTerms,
    /// What last year's rate would give today, where a band needs that.
    pub at_last_rate: Option<YearTerms>,
    /// Each run's, when the terms were last priced.
    annuity_rates: Vec<f64>,
}

impl Priced {
    pub fn new(contract: Contract, valuation: &Valuation, retiree: &Retiree) -> Self {
        Self {
            contract,
            schedule: valuation.schedule(retiree, &contract, valuation.mean_annuity_rate),
            now: YearTerms::default(),
            at_last_rate: None,
            annuity_rates: Vec::new(),
        }
    }

    /// Moves on to year `t`, with each run's annuity rate. Years come in order.
    pub fn load(
        &mut self,
        t: usize,
        valuation: &Valuation,
        retiree: &Retiree,
        annuity_rates: &[f64],
    ) {
        let contract = self.contract;
        let width = retiree.states().len();
        let at = |accumulations: &[f64]| YearTerms {
            terms: retiree.cover(&contract).year(t, accumulations),
            stride: if accumulations.len() > 1 { width } else { 0 },
        };
        let at_market = |annuity_rates: &[f64]| {
            let accumulation =
                |&rate: &f64| contract.accumulation(valuation.yields(retiree, t, rate));
            at(&Vec::from_iter(annuity_rates.iter().map(accumulation)))
        };
        self.at_last_rate = match (contract.bounds.rate_band, t) {
            (Some(_), 0) => contract.bounds.last_rate.map(|rate| at(&[1.0 + rate])),
            (Some(_), _) if contract.rate.is_random() => Some(at_market(&self.annuity_rates)),
            _ => None,
        };
        let is_sold = contract.is_annuity() && t > 0;
        if contract.rate.is_random() && !is_sold {
            self.annuity_rates = annuity_rates.into();
        }
        // Once an annuity is sold, its rate matters only to the value of these benefits.
        let rate_matters = !is_sold
            || matches!(
                contract.benefits.on_death,
                DeathBenefit::Guarantee(_) | DeathBenefit::Share(_)
            );
        self.now = if contract.rate.is_random() && rate_matters {
            at_market(&self.annuity_rates)
        } else {
            YearTerms { terms: self.schedule[t * width..][..width].to_vec(), stride: 0 }
        };
    }
}
