//! A run, member by member and year by year.
//!
//! No member is kept. Each is drawn again, and taken through the contract's year with the credits
//! that the run shared out. Under the ledger, each balance is the member's units at the ledger's own
//! value, so that a history is the run itself and not a second simulation.

use std::ops::Range;

use super::{Profile, Run};
use crate::contract::{Fate, Statement, Year};

pub struct Member<'a> {
    /// Counted from 1, in order of entry.
    pub number: i64,
    pub source_id: Option<&'a str>,
    pub profile: Profile,
    pub premium: f64,
    pub entry: usize,
    /// `None` for those who outlive the study.
    pub death: Option<usize>,
    pub(super) life: usize,
    class: usize,
}

impl Member<'_> {
    pub fn fate(&self, t: usize) -> Fate {
        if self.death == Some(t) { Fate::Dies } else { Fate::Survives }
    }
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
                let (life, class) = classes.place(profile, entry);
                take(&Member {
                    number,
                    source_id: batch.listed.map(|first| roster.id(first + i)),
                    profile,
                    premium: batch.premium[i],
                    entry,
                    death: Some(batch.death[i] as usize).filter(|&death| death < classes.years),
                    life,
                    class,
                });
            }
        });
    }

    /// From entry to death, or to the study's end.
    pub fn years_of(&self, member: &Member) -> Range<usize> {
        member.entry..member.death.map_or(self.years.len(), |death| death + 1)
    }

    /// The member's statement for each of their years.
    pub fn statements<'a>(
        &'a self,
        member: &'a Member,
    ) -> impl ExactSizeIterator<Item = Statement> + 'a {
        let sharing = self.pool.design.sharing;
        let fund = usize::from(member.profile.fund);
        let holding = self
            .trace()
            .map(|trace| (trace, member.premium / trace.value[member.entry][member.class]));
        let mut balance = member.premium;
        self.years_of(member).map(move |t| {
            let conditions = self.conditions(t);
            let year = Year {
                payout_rate: conditions.pricing.payout_rates(t)[member.class],
                net_growth: conditions.net_growth[fund],
            };
            let mut statement = year.statement(balance, self.market.growth(t)[fund], |at_risk| {
                let weight = sharing.weigh(conditions.pricing.weights(t)[member.life], at_risk);
                sharing.settle(at_risk, weight, member.fate(t), self.years[t].totals.credit)
            });
            if let Some((trace, units)) = holding
                && member.fate(t) == Fate::Survives
            {
                statement.settlement.closing = units * trace.value[t + 1][member.class];
            }
            balance = statement.settlement.closing;
            statement
        })
    }
}
