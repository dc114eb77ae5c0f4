//! A run, member by member and year by year.
//!
//! No member is kept. Each is drawn again, and each of their contracts is taken through its years: a
//! tontine with the credits that the run shared out, and a withdrawal or an annuity on its own.

use super::Statement;
use super::contract_year::{AnnuityYear, Basics, ContractYear, TontineYear, WithdrawalYear};
use super::growth::GrowthByYear;
use super::ledger::Trace;
use super::offers::{Held, Part};
use super::sales::{Member, Sales};
use super::year::PoolYear;
use crate::contract::year::{annuity_payout, net_growth};
use crate::contract::{Fate, Holding, Product, State, Terms};

/// All that a household's years depend on, in one run.
#[derive(Clone, Copy)]
pub struct History<'a> {
    pub sales: Sales<'a, 'a>,
    pub growth: &'a GrowthByYear,
    /// Only tontines need these.
    pub years: &'a [PoolYear],
}

pub enum Year {
    Tontine(TontineYear),
    Withdrawal(WithdrawalYear),
    Annuity(AnnuityYear),
}

impl History<'_> {
    /// What a `part` of the member's premium buys.
    #[inline(always)]
    pub fn on_entry(&self, member: &Member, part: &Part) -> Holding {
        let premium = part.share * member.premium;
        let mut holding = Holding::new(premium);
        if let (Held::Alone(tariff), Product::Annuity { loading }) =
            (part.held, self.sales.contract(part.held).product)
        {
            let terms = self.sales.schedule(tariff).terms(member.entry, member.state_on_entry());
            holding.last_pension = annuity_payout(premium, loading, terms.pension_rate);
        }
        holding
    }

    /// Those of a contract that is invested in the member's fund.
    #[inline(always)]
    fn invested(&self, member: &Member, held: Held, terms: &Terms, t: usize) -> Basics {
        let contract = self.sales.contract(held);
        let growth = self.growth.year(t).of(member.offer.profile.fund.into(), member.offer.born);
        let net_growth = net_growth(growth, contract.fee(self.sales.design.fee));
        Basics { terms: *terms, charges: contract.charges, growth, net_growth }
    }

    #[inline(always)]
    pub fn tontine_year(
        &self,
        member: &Member,
        cohort: usize,
        t: usize,
        state: State,
    ) -> TontineYear {
        let sharing = self.sales.design.sharing;
        let pooled = self.sales.pooled.pooled(cohort, t, state);
        TontineYear {
            basics: self.invested(member, Held::Pooled(cohort), &pooled.terms, t),
            sharing,
            weight: pooled.weight,
            credit: self.years[t].totals.credit,
        }
    }

    /// Year `t` of a contract, for the member and for all who met the same offer.
    #[inline(always)]
    pub fn year(&self, member: &Member, held: Held, t: usize, state: State) -> Year {
        let schedule = match held {
            Held::Pooled(cohort) => {
                return Year::Tontine(self.tontine_year(member, cohort, t, state));
            }
            Held::Alone(tariff) => self.sales.schedule(tariff),
        };
        let contract = self.sales.contract(held);
        let terms = schedule.terms(t, state);
        if contract.is_annuity() {
            let growth = 1.0 + schedule.earned(t);
            let net_growth = growth - contract.fee(self.sales.design.fee);
            return Year::Annuity(AnnuityYear {
                basics: Basics { terms: *terms, charges: contract.charges, growth, net_growth },
                closing_factors: schedule.factors(t + 1),
            });
        }
        // The band starts in the second year, unless the rate before entry is given.
        let is_banded = t > member.entry || contract.bounds.last_rate.is_some();
        Year::Withdrawal(WithdrawalYear {
            basics: self.invested(member, held, terms, t),
            bounds: contract.bounds,
            at_last_rate: schedule.at_last_rate(t, state).filter(|_| is_banded),
        })
    }

    /// The household's, for each of its years. With a `trace`, each balance is the member's units at
    /// the ledger's own value, so that a history is the run itself and not a second simulation.
    pub fn statements(&self, member: &Member, trace: Option<&Trace>) -> Vec<Statement> {
        let years = self.sales.design.years;
        let class = member.offer.class;
        let units = trace.map(|trace| (trace, member.premium / trace.value[member.entry][class]));
        let mut statements: Vec<Statement> = Vec::with_capacity(member.years(years).len());
        for part in member.parts() {
            let mut holding = self.on_entry(member, part);
            for (t, state, fate) in member.fates(years) {
                let mut statement = match self.year(member, part.held, t, state) {
                    Year::Tontine(year) => year.settle(&mut holding, fate),
                    Year::Withdrawal(year) => year.settle(&mut holding, fate),
                    Year::Annuity(year) => year.settle(&mut holding, fate),
                };
                if let Some((trace, units)) = units.filter(|_| fate != Fate::Dies) {
                    holding.balance = units * trace.value[t + 1][class];
                    statement.closing = holding.balance;
                }
                match statements.get_mut(t - member.entry) {
                    Some(sum) => sum.add(&statement),
                    None => statements.push(statement),
                }
            }
        }
        statements
    }
}
