//! A retiree's terms in one year, in all runs.

use super::valuation::Case;
use crate::contract::{ByState, Contract, Terms};
use crate::experience::{Experience, Series};
use crate::pricing::{Outlook, Prices, Tariffs};

/// One tariff's terms by run, or just once if all runs share them.
#[derive(Clone, Default)]
pub struct TermsByRun(Vec<Terms>);

impl TermsByRun {
    pub fn of(&self, run: usize) -> &Terms {
        &self.0[run.min(self.0.len() - 1)]
    }
}

/// Every contract that a retiree holds, a year at a time.
pub struct RetireeTerms<'a> {
    tariffs: Tariffs<'a>,
    /// Each with its tariff in each state.
    contracts: Vec<(Contract, ByState<usize>)>,
    /// The tariffs that all runs share, with their prices. The rest are priced by run.
    shared: (Vec<usize>, Prices),
    by_run: (Vec<usize>, Vec<Prices>),
    /// By tariff: this year's terms, and in the year of a revision, a tontine's on the table before it.
    now: Vec<TermsByRun>,
    before_revision: Vec<Option<TermsByRun>>,
}

impl<'a> RetireeTerms<'a> {
    /// In the first `runs`. Unless `is_shocked`, revisions take in the fixed stresses alone.
    pub fn new(
        case: Case<'a>,
        contracts: &[Contract],
        experience: &Experience,
        runs: usize,
        is_shocked: bool,
    ) -> Self {
        let mut tariffs = Tariffs::new(case);
        let sold = |contract: &Contract| (*contract, tariffs.add(contract, case.retiree.buyer()));
        let contracts = contracts.iter().map(sold).collect();
        let annuity_rates = Vec::from_iter(
            (0..experience.years).map(|t| experience.column(Series::AnnuityRate, t)),
        );
        let is_first_rate_known = annuity_rates[0].iter().all(|&rate| rate == annuity_rates[0][0]);
        let (differing, shared): (Vec<usize>, _) = (0..tariffs.count()).partition(|&tariff| {
            let is_sold_alike = is_first_rate_known && tariffs.contract(tariff).is_annuity();
            (tariffs.follows_the_market(tariff) && !is_sold_alike)
                || (tariffs.follows_mortality(tariff) && is_shocked)
        });
        let prices = |run: usize, is_shocked: bool| {
            let revised = case.retiree.revised.as_ref();
            Prices::forgetting_the_past(Outlook {
                annuity_rates: annuity_rates.iter().map(|by_run| by_run[run]).collect(),
                shock: revised.map(|own| own.revision.shock(is_shocked.then_some(run))),
            })
        };
        let runs = if differing.is_empty() { 0 } else { runs };
        Self {
            contracts,
            shared: (shared, prices(0, false)),
            by_run: (differing, (0..runs).map(|run| prices(run, is_shocked)).collect()),
            now: vec![TermsByRun::default(); tariffs.count()],
            before_revision: vec![None; tariffs.count()],
            tariffs,
        }
    }

    /// Moves on to year `t`. Years come in order.
    pub fn load(&mut self, t: usize) {
        let Self { tariffs, shared, by_run, now, before_revision, .. } = self;
        let is_revised =
            t > 0 && tariffs.basis.revision().is_some_and(|own| own.edition(t).start == t);
        for (tariff, before) in before_revision.iter_mut().enumerate() {
            now[tariff].0.clear();
            *before =
                (is_revised && tariffs.contract(tariff).is_tontine()).then(TermsByRun::default);
        }
        let each_run = by_run.1.iter_mut().map(|prices| (&by_run.0, prices));
        for (priced, prices) in each_run.chain([(&shared.0, &mut shared.1)]) {
            for &tariff in priced {
                if let Some(before) = &mut before_revision[tariff] {
                    before.0.push(prices.on_last_years_table(tariffs, tariff, t));
                }
                now[tariff].0.push(*prices.terms(tariffs, tariff, t));
            }
        }
    }

    fn tariffs_of(&self, contract: &Contract) -> ByState<usize> {
        let known = self.contracts.iter().find(|known| known.0 == *contract);
        known.expect("the list was made for every leg").1
    }

    pub fn now(&self, contract: &Contract) -> ByState<&TermsByRun> {
        self.tariffs_of(contract).map(|tariff| &self.now[tariff])
    }

    /// In the year of a revision, what the table before it would give a tontine.
    pub fn before_revision(&self, contract: &Contract) -> ByState<Option<&TermsByRun>> {
        self.tariffs_of(contract).map(|tariff| self.before_revision[tariff].as_ref())
    }
}
