//! A run, member by member and year by year.
//!
//! No member is kept. Each is drawn again, and each of their contracts is taken through its years: a
//! tontine with the credits that the run shared out, and a withdrawal or an annuity on its own.

use std::ops::Range;

use super::Run;
use super::growth::GrowthByYear;
use super::ledger::Trace;
use super::offers::{Held, Part};
use super::run::PoolYear;
use super::sales::{Member, Sales};
use super::statement::{Earned, Policy, Statement};
use crate::contract::year::{Midyear, annuity_payout, net_growth};
use crate::contract::{Fate, Holding, Product};

/// All that a household's years depend on, in one run.
#[derive(Clone, Copy)]
pub struct History<'a> {
    pub sales: Sales<'a>,
    growth: &'a GrowthByYear,
    years: &'a [PoolYear],
    /// With this, each balance is the member's units at the ledger's own value, so that a history is
    /// the run itself and not a second simulation.
    trace: Option<&'a Trace>,
}

impl Run<'_> {
    /// Hands `take` every household in order of entry.
    #[inline(always)]
    pub fn each_member(&self, mut take: impl FnMut(&Member)) {
        let sales = self.sales();
        self.replay(|entry, batch| sales.each_member(&batch, entry, &mut take));
    }

    pub(super) fn history(&self) -> History<'_> {
        History { sales: self.sales(), growth: &self.growth, years: &self.years, trace: None }
    }

    pub fn years_of(&self, member: &Member) -> Range<usize> {
        member.years(self.years.len())
    }

    /// The household's statement for each of its years.
    pub fn statements(&self, member: &Member) -> Vec<Statement> {
        History { trace: self.trace(), ..self.history() }.statements(member)
    }
}

impl History<'_> {
    fn statements(&self, member: &Member) -> Vec<Statement> {
        let mut statements: Vec<Statement> =
            Vec::with_capacity(member.years(self.years.len()).len());
        for part in member.parts() {
            self.each_year_of(member, part, |t, statement| {
                match statements.get_mut(t - member.entry) {
                    Some(sum) => sum.add(statement),
                    None => statements.push(*statement),
                }
            });
        }
        statements
    }

    /// Hands `take` each year of the study that the household sees, with its statement.
    #[inline(always)]
    pub fn each_year(&self, member: &Member, mut take: impl FnMut(usize, &Statement)) {
        match member.parts() {
            [only] => self.each_year_of(member, only, take),
            _ => (member.entry..).zip(&self.statements(member)).for_each(|(t, year)| take(t, year)),
        }
    }

    #[inline(always)]
    fn each_year_of(&self, member: &Member, part: &Part, mut take: impl FnMut(usize, &Statement)) {
        let premium = part.share * member.premium;
        match (part.held, self.sales.contract(part.held).product) {
            (Held::Pooled(cohort), _) => self.tontine(
                member,
                cohort,
                premium,
                #[inline(always)]
                |t, statement, _| take(t, statement),
            ),
            (Held::Alone(tariff), Product::Annuity { loading }) => {
                self.annuity(member, tariff, premium, loading, take)
            }
            (Held::Alone(tariff), _) => self.withdrawal(member, tariff, premium, take),
        }
    }

    #[inline(always)]
    pub fn tontine(
        &self,
        member: &Member,
        cohort: usize,
        premium: f64,
        mut take: impl FnMut(usize, &Statement, &Midyear),
    ) {
        let design = self.sales.design;
        let sharing = design.sharing;
        let contract = self.sales.contract(Held::Pooled(cohort));
        let fee = contract.fee(design.fee);
        let growth = self.growth.path(member.offer.profile.fund.into(), member.offer.born);
        let class = member.offer.class;
        let units = self.trace.map(|trace| (trace, premium / trace.value[member.entry][class]));
        let mut holding = Holding::new(premium);
        for (t, state, fate) in member.fates(self.years.len()) {
            let earned = Earned { gross: growth(t), net: net_growth(growth(t), fee) };
            let midyear = self.sales.pooled.of(cohort, t, state).open(holding, earned.net);
            let split = midyear.split(fate);
            let weight = sharing.weigh(sharing.weight(midyear.stakes.q), midyear.at_risk);
            let mut settlement = sharing.settle(&split, weight, self.years[t].totals.credit);
            if let Some((trace, units)) = units.filter(|_| fate != Fate::Dies) {
                settlement.closing = units * trace.value[t + 1][class];
            }
            let statement = Statement::of_account(
                state,
                holding.balance,
                &midyear,
                settlement,
                earned,
                contract.charges,
            );
            take(t, &statement, &midyear);
            holding = split.carried(settlement);
        }
    }

    #[inline(always)]
    fn withdrawal(
        &self,
        member: &Member,
        tariff: usize,
        premium: f64,
        mut take: impl FnMut(usize, &Statement),
    ) {
        let contract = self.sales.contract(Held::Alone(tariff));
        let fee = contract.fee(self.sales.design.fee);
        let schedule = self.sales.schedule(tariff);
        let growth = self.growth.path(member.offer.profile.fund.into(), member.offer.born);
        // The band starts in the second year, unless the rate before entry is given.
        let banded_from = member.entry + usize::from(contract.bounds.last_rate.is_none());
        let mut holding = Holding::new(premium);
        for (t, state, fate) in member.fates(self.years.len()) {
            if holding.balance == 0.0 {
                take(t, &Statement::empty(state));
                continue;
            }
            let earned = Earned { gross: growth(t), net: net_growth(growth(t), fee) };
            let at_last_rate = schedule.at_last_rate(t, state).filter(|_| t >= banded_from);
            let terms = schedule.terms(t, state);
            let midyear = contract.bounds.open(terms, holding, earned.net, at_last_rate, 1.0);
            let split = midyear.split(fate);
            let settlement = split.settle_alone();
            take(
                t,
                &Statement::of_account(
                    state,
                    holding.balance,
                    &midyear,
                    settlement,
                    earned,
                    contract.charges,
                ),
            );
            holding = split.carried(settlement);
        }
    }

    #[inline(always)]
    fn annuity(
        &self,
        member: &Member,
        tariff: usize,
        premium: f64,
        loading: f64,
        mut take: impl FnMut(usize, &Statement),
    ) {
        let contract = self.sales.contract(Held::Alone(tariff));
        let fee = contract.fee(self.sales.design.fee);
        let schedule = self.sales.schedule(tariff);
        let on_entry = schedule.terms(member.entry, member.state_on_entry());
        let reference = annuity_payout(premium, loading, on_entry.pension_rate);
        let mut policy = Policy { reference, reserve: premium, unpaid: premium };
        for (t, state, fate) in member.fates(self.years.len()) {
            let gross = 1.0 + schedule.earned(t);
            let terms = schedule.terms(t, state);
            let closing = match fate {
                Fate::Survives(next) => schedule.reserve(t + 1, next, reference),
                Fate::Dies => 0.0,
            };
            let earned = Earned { gross, net: gross - fee };
            take(t, &Statement::of_annuity(terms, policy, fate, closing, earned, contract.charges));
            policy.reserve = closing;
            policy.unpaid -= terms.share() * reference;
        }
    }
}
