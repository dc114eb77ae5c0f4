//! One household's years again, at the credits that its run shared out.
//!
//! No household is kept. Each is drawn again, and each of its contracts is a book of one point.

use super::catalogue::{Catalogue, Part};
use super::pot::Replayed;
use super::sales::Member;
use super::year::project_year;
use crate::contract::{Contract, Credit, Fate, Holding, Mortality, Stake, State, Statement};
use crate::market::MarketPath;
use crate::population::{Entrant, Exits, Household, TrueMortality};
use crate::pricing::{Prices, PricingBasis};

/// One year of a household, summed over its contracts.
#[derive(Clone, Copy)]
pub struct HouseholdYear {
    pub t: usize,
    /// Who is alive as it opens, and how it ends.
    pub state: State,
    pub fate: Fate,
    pub statement: Statement,
}

/// All that a household's years depend on, in one run.
pub struct Replay<'a, 'run> {
    pub(super) catalogue: &'run mut Catalogue<'a>,
    pub(super) prices: &'run mut Prices,
    pub(super) market: &'run MarketPath,
    pub(super) mortality: &'run TrueMortality,
    /// By year.
    pub(super) credits: &'run [Option<Credit>],
}

impl Replay<'_, '_> {
    /// The parts of the member's premium, if they hold this `product`.
    pub fn parts(&mut self, member: &Member, product: usize) -> Vec<Part> {
        let offer = self.catalogue.offer(member.entrant.household, product);
        self.catalogue.parts[offer].to_vec()
    }

    /// The 1 / F of a `contract`, were the household to buy it on entry.
    pub fn pension_rate(&mut self, contract: &Contract, household: Household) -> f64 {
        let tariffs = &mut self.catalogue.tariffs;
        let sold = tariffs.add(contract, self.catalogue.design.buyer(household));
        let tariff = sold[household.state_on_entry() as usize];
        self.prices.terms(tariffs, tariff, household.entry.into()).pension_rate
    }

    /// The true q in year `t` of those who hold a `part` in this `state`.
    pub fn mortality(&self, part: &Part, state: State, t: usize) -> Mortality {
        self.mortality.of_household(self.catalogue.class(part.classes[state as usize]).cohorts, t)
    }

    /// 1 + what an `annuity`'s premium earns for its insurer in year `t`.
    fn insurers_growth(&self, annuity: &Contract, household: Household, t: usize) -> f64 {
        let design = self.catalogue.design;
        let rate = self.market.annuity_rate[usize::from(household.entry)];
        let yields =
            design.yields(household.profile.fund.into(), household.ages(t)[0] as usize, rate);
        1.0 + annuity.earned(yields, design.market.annuity_rate.is_some())
    }

    /// Takes a `holding` through year `t`, and hands `take` its statement under each fate.
    #[inline(always)]
    pub fn project(
        &mut self,
        (household, part): (Household, &Part),
        (t, state): (usize, State),
        holding: Holding,
        mut take: impl FnMut(Fate, &Statement),
    ) {
        let class = part.classes[state as usize];
        self.catalogue.price(class, t, self.prices);
        let year = (t, &*self.prices, self.market.growth(t));
        let mut point = self.catalogue.point(class, year, holding, Exits::default());
        if point.contract.is_annuity() {
            point.growth = self.insurers_growth(point.contract, household, t);
        }
        let credit = self.credits[t];
        let mut pot = Replayed(|stake: &Stake| Some(credit?.rate(stake.weight)));
        let sharing = &self.catalogue.design.sharing;
        project_year(
            &[point],
            sharing,
            &mut pot,
            #[inline(always)]
            |_, fate, _, statement| take(fate, statement),
        );
    }

    /// Each of the member's years from entry, if they hold this `product`.
    pub fn years(&mut self, member: &Member, product: usize) -> Vec<HouseholdYear> {
        let Entrant { household, premium, .. } = member.entrant;
        let mut years =
            Vec::from_iter(member.entrant.fates(self.credits.len()).map(|(t, state, fate)| {
                HouseholdYear { t, state, fate, statement: Statement::default() }
            }));
        for part in self.parts(member, product) {
            let mut holding = Holding::new(part.share * premium);
            for year in &mut years {
                self.project(
                    (household, &part),
                    (year.t, year.state),
                    holding,
                    #[inline(always)]
                    |fate, statement| {
                        if fate == year.fate {
                            year.statement += statement;
                            holding = statement.closing;
                        }
                    },
                );
            }
        }
        years
    }
}
