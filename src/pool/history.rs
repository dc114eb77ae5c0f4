//! A run, member by member and year by year.
//!
//! No member is kept. Each is drawn again, and taken through the contract's year with the credits
//! that the run shared out. Under the ledger, each balance is the member's units at the ledger's own
//! value, so that a history is the run itself and not a second simulation.

use std::ops::Range;

use super::{Profile, Run, Spouse};
use crate::contract::year::{Midyear, Settlement, net_growth};
use crate::contract::{Fate, Holding, Mortality, State};

/// A household, which goes by its member.
pub struct Member<'a> {
    /// Counted from 1, in order of entry.
    pub number: i64,
    pub source_id: Option<&'a str>,
    pub profile: Profile,
    pub spouse: Option<Spouse>,
    pub premium: f64,
    pub entry: usize,
    /// `None` for those who outlive the study, and for a spouse who never was.
    pub death: Option<usize>,
    pub spouse_death: Option<usize>,
    class: usize,
    cohort: usize,
}

impl Member<'_> {
    pub fn fate(&self, t: usize) -> Fate {
        let outlives = |death: Option<usize>| death.is_none_or(|year| year > t);
        Fate::of(outlives(self.death), self.spouse.is_some() && outlives(self.spouse_death))
    }

    /// The year after which nobody is left.
    fn last_death(&self) -> Option<usize> {
        if self.spouse.is_some() { Some(self.death?.max(self.spouse_death?)) } else { self.death }
    }
}

/// One household's year. opening − payout + investment return − fee + credit − forfeited − bequest
/// is the closing balance.
#[derive(Clone, Copy, Debug)]
pub struct Statement {
    /// As the year opens.
    pub state: State,
    pub opening: f64,
    /// The yearly rate that is set as the year opens, after commission.
    pub pension: f64,
    /// Both instalments, after commission.
    pub payout: f64,
    pub investment_return: f64,
    /// With the commission.
    pub fee: f64,
    pub midyear: Midyear,
    pub settlement: Settlement,
}

impl Run<'_> {
    /// Hands `take` every member in order of entry.
    pub fn each_member(&self, mut take: impl FnMut(&Member)) {
        let classes = self.pool.classes;
        let roster = &self.pool.design.roster;
        let mut number = 0;
        self.replay(|entry, batch| {
            for (i, &class) in batch.class.iter().enumerate() {
                number += 1;
                let profile = classes.profile(class as usize, entry);
                let married = batch.married(i);
                let spouse = married.map(|married| married.spouse);
                let in_study = |death: usize| (death < classes.years).then_some(death);
                take(&Member {
                    number,
                    source_id: batch.listed.map(|first| roster.id(first + i)),
                    profile,
                    spouse,
                    premium: batch.premium[i],
                    entry,
                    death: in_study(batch.death[i] as usize),
                    spouse_death: married.and_then(|married| in_study(married.death.into())),
                    class: class as usize,
                    cohort: self.pool.cohorts().place(profile, spouse, entry),
                });
            }
        });
    }

    /// From entry to the last death, or to the study's end.
    pub fn years_of(&self, member: &Member) -> Range<usize> {
        member.entry..member.last_death().map_or(self.years.len(), |death| death + 1)
    }

    /// The household's true q in year `t`.
    pub(super) fn mortality_of(&self, member: &Member, t: usize) -> Mortality {
        self.pool.cohorts().all[member.cohort].mortality(self.mortality.rates(t))
    }

    /// The member's statement for each of their years.
    pub fn statements<'a>(
        &'a self,
        member: &'a Member,
    ) -> impl ExactSizeIterator<Item = Statement> + 'a {
        let design = self.pool.design;
        let sharing = design.sharing;
        let contract = &design.options[usize::from(member.profile.option)].contract;
        let fund = usize::from(member.profile.fund);
        let terms = self.household_conditions(0).terms;
        let units = self
            .trace()
            .map(|trace| (trace, member.premium / trace.value[member.entry][member.class]));
        let mut holding = Holding::new(member.premium);
        let mut state = State::on_entry(member.spouse.is_some());
        self.years_of(member).map(move |t| {
            let growth = self.growth.year(t).of_class(fund, member.class);
            let net = net_growth(growth, contract.fee(design.fee));
            let midyear = terms.of(member.cohort, t, state).open(holding, net);
            let split = midyear.split(member.fate(t));
            let weight = sharing.weigh(sharing.weight(midyear.stakes.q), midyear.at_risk);
            let mut settlement = sharing.settle(&split, weight, self.years[t].totals.credit);
            if let Some((trace, units)) = units.filter(|_| split.fate != Fate::Dies) {
                settlement.closing = units * trace.value[t + 1][member.class];
            }
            let invested = holding.balance - midyear.paid;
            let paid = midyear.paid + settlement.paid_late;
            let payout = contract.charges.net(paid);
            let statement = Statement {
                state,
                opening: holding.balance,
                pension: contract.charges.net(midyear.pension),
                payout,
                investment_return: invested * (growth - 1.0),
                fee: invested * (growth - net).max(0.0) + (paid - payout),
                midyear,
                settlement,
            };
            holding = split.carried(settlement);
            if let Fate::Survives(next) = split.fate {
                state = next;
            }
            statement
        })
    }
}
