//! A contract's terms for one retiree, a year at a time and in all runs.

use super::editions::{Edition, Editions};
use super::{Retiree, Valuation};
use crate::contract::covers::{ABREAST, Covers, Insured, Interest};
use crate::contract::{Contract, Cover, DeathBenefit, Lives, State, Terms};
use crate::simd::vectorized;

/// One year's terms by state, and by run too if the rate of interest or the table differs by run.
#[derive(Default)]
pub struct YearTerms {
    terms: Vec<Terms>,
    /// 0 if all runs share them.
    stride: usize,
}

impl YearTerms {
    fn new(terms: Vec<Terms>, states: usize) -> Self {
        Self { stride: if terms.len() > states { states } else { 0 }, terms }
    }

    #[inline(always)]
    pub fn of(&self, run: usize, state: State) -> &Terms {
        &self.terms[run * self.stride + state as usize]
    }
}

pub struct Priced {
    pub contract: Contract,
    /// By year and state, at the mean annuity rate and on the first table.
    pub schedule: Vec<Terms>,
    pub now: YearTerms,
    /// What last year's rate would give today, where a band needs that.
    pub at_last_rate: Option<YearTerms>,
    /// In the year of a revision, what the table before it would give a tontine.
    pub on_replaced_table: Option<YearTerms>,
    /// Each run's, when the terms were last priced.
    annuity_rates: Vec<f64>,
}

impl Priced {
    fn new(contract: Contract, valuation: &Valuation, retiree: &Retiree) -> Self {
        Self {
            contract,
            schedule: valuation.schedule(retiree, &contract, valuation.mean_annuity_rate),
            now: YearTerms::default(),
            at_last_rate: None,
            on_replaced_table: None,
            annuity_rates: Vec::new(),
        }
    }

    /// Year `t`'s terms on this `edition`, at each run's annuity rate.
    fn price(
        &self,
        t: usize,
        valuation: &Valuation,
        retiree: &Retiree,
        edition: &Edition,
        annuity_rates: &[f64],
    ) -> YearTerms {
        let contract = &self.contract;
        let width = retiree.states().len();
        let accumulations = |rate: f64| valuation.accumulations(retiree, contract, rate);
        let cover = |run: usize| Cover { contract, lives: edition.lives(retiree, run) };
        let of_run = |run: usize| cover(run).terms_in(t..t + 1, accumulations(annuity_rates[run]));
        let terms = match (edition.differs_by_run(), contract.rate.is_random()) {
            (false, false) => of_run(0),
            _ if contract.is_priced_on_lives() => {
                self.price_abreast(t, valuation, retiree, edition, annuity_rates)
            }
            (true, _) => (0..annuity_rates.len()).flat_map(of_run).collect(),
            (false, true) => {
                let by_run: Vec<f64> =
                    annuity_rates.iter().map(|&rate| accumulations(rate)(t)).collect();
                cover(0).year(t, &by_run)
            }
        };
        YearTerms::new(terms, width)
    }

    /// The same by run and state, with several runs priced at once.
    fn price_abreast(
        &self,
        t: usize,
        valuation: &Valuation,
        retiree: &Retiree,
        edition: &Edition,
        annuity_rates: &[f64],
    ) -> Vec<Terms> {
        let contract = &self.contract;
        let insured = |run: usize| {
            let Lives { age, member, spouse } = edition.lives(retiree, run);
            Insured { first: 0, first_paid: contract.first_year(age), member, spouse }
        };
        let mut covers = Covers::default();
        let mut terms = Vec::with_capacity(annuity_rates.len() * retiree.states().len());
        for (first, rates) in (0..).step_by(ABREAST).zip(annuity_rates.chunks(ABREAST)) {
            if first == 0 || edition.differs_by_run() {
                covers.load(t, (first..first + rates.len()).map(insured));
            }
            let accumulations_in = |year: usize| {
                let mut accumulations = [1.0; ABREAST];
                for (accumulation, &rate) in accumulations.iter_mut().zip(rates) {
                    *accumulation = valuation.accumulations(retiree, contract, rate)(year);
                }
                accumulations
            };
            let now = accumulations_in(t);
            let moves = retiree.glide.is_some() && !contract.rate.is_random();
            let interest =
                if moves { Interest::ByYear(&accumulations_in) } else { Interest::Level(&now) };
            vectorized(
                #[inline(always)]
                || {
                    covers.price(
                        contract,
                        retiree.state_on_entry(),
                        t..t + 1,
                        interest,
                        #[inline(always)]
                        |_, year| year.add_terms(rates.len(), retiree.states(), &mut terms),
                    );
                },
            );
        }
        terms
    }

    /// Moves on to year `t`, with each run's annuity rate. Years come in order.
    fn load(
        &mut self,
        t: usize,
        valuation: &Valuation,
        retiree: &Retiree,
        editions: &Editions,
        annuity_rates: &[f64],
    ) {
        let contract = self.contract;
        let width = retiree.states().len();
        // An annuity keeps the table and the rate that it was sold on.
        let first = Edition::default();
        let edition = if contract.is_annuity() { &first } else { &editions.now };
        let is_sold = contract.is_annuity() && t > 0;
        let price =
            |edition: &Edition, rates: &[f64]| self.price(t, valuation, retiree, edition, rates);

        let at_last_rate = match (contract.bounds.rate_band, t) {
            (Some(_), 0) => {
                let at = |rate: f64| {
                    YearTerms::new(retiree.cover(&contract).year(0, &[1.0 + rate]), width)
                };
                contract.bounds.last_rate.map(at)
            }
            (Some(_), _) if contract.rate.is_random() => Some(price(edition, &self.annuity_rates)),
            _ => None,
        };
        let annuity_rates = if is_sold { &self.annuity_rates } else { annuity_rates }.to_vec();
        // Once an annuity is sold, its rate matters only to the value of these benefits.
        let rate_matters = !is_sold
            || matches!(
                contract.benefits.on_death,
                DeathBenefit::Guarantee(_) | DeathBenefit::Share(_)
            );
        let replaced = editions.replaced.as_ref().filter(|_| contract.is_tontine());
        let on_replaced_table = replaced.map(|edition| price(edition, &annuity_rates));
        self.now = if (contract.rate.is_random() && rate_matters) || !edition.is_first() {
            price(edition, &annuity_rates)
        } else {
            YearTerms::new(self.schedule[t * width..][..width].to_vec(), width)
        };
        self.at_last_rate = at_last_rate;
        self.on_replaced_table = on_replaced_table;
        self.annuity_rates = annuity_rates;
    }
}

/// Every contract of a retiree's that the quick account cannot follow.
pub struct PriceList {
    editions: Editions,
    /// Those of tontines, where the pool's own experience makes them differ.
    pooled: Option<Editions>,
    contracts: Vec<Priced>,
}

impl PriceList {
    /// `runs` is as [`Editions::new`] takes it.
    pub fn new(
        contracts: &[Contract],
        valuation: &Valuation,
        retiree: &Retiree,
        runs: Option<usize>,
    ) -> Self {
        let is_selected =
            retiree.revised.as_ref().is_some_and(|revised| !revised.revision.selection.is_empty());
        Self {
            editions: Editions::new(retiree, runs, false),
            pooled: is_selected.then(|| Editions::new(retiree, runs, true)),
            contracts: contracts
                .iter()
                .map(|&contract| Priced::new(contract, valuation, retiree))
                .collect(),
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
        self.editions.load(t, retiree);
        self.pooled.iter_mut().for_each(|pooled| pooled.load(t, retiree));
        for priced in &mut self.contracts {
            let pooled = self.pooled.as_ref().filter(|_| priced.contract.is_tontine());
            priced.load(t, valuation, retiree, pooled.unwrap_or(&self.editions), annuity_rates);
        }
    }

    pub fn of(&self, contract: &Contract) -> &Priced {
        let known = self.contracts.iter().find(|known| known.contract == *contract);
        known.expect("the list was made for every leg")
    }
}
