//! A traced run, member by member and year by year. Every amount comes from the ledger's own
//! unit values, so a history is the run itself and not a second simulation.

use super::{Profile, Run};
use crate::error::Result;

pub struct Member<'a> {
    /// Counted from 1, in order of entry.
    pub number: i64,
    pub source_id: Option<&'a str>,
    pub profile: Profile,
    pub premium: f64,
    pub entry: usize,
    /// `None` for those who outlive the study.
    pub death: Option<usize>,
    life: usize,
    class: usize,
}

/// One member's year: opening, payout, investment return, fee, survivor credit, forfeited,
/// bequest and closing.
pub type Amounts = [f64; 8];

impl Run<'_> {
    /// Hands `take` every member in order of entry, and stops at its first error.
    pub fn members(&self, mut take: impl FnMut(&Member) -> Result<()>) -> Result<()> {
        let (classes, roster) = (self.pool.classes, &self.pool.design.roster);
        let (mut number, mut outcome) = (0, Ok(()));
        self.replay(|entry, batch| {
            for (i, &class) in batch.class.iter().enumerate() {
                if outcome.is_ok() {
                    number += 1;
                    let profile = classes.profile(class as usize, entry);
                    let (life, class) = classes.place(profile, entry);
                    let death =
                        Some(batch.death[i] as usize).filter(|&death| death < classes.years);
                    let source_id = batch.listed.map(|first| roster.id(first + i));
                    outcome = take(&Member {
                        number,
                        source_id,
                        profile,
                        premium: batch.premium[i],
                        entry,
                        death,
                        life,
                        class,
                    });
                }
            }
        });
        outcome
    }

    /// The member's amounts in each year from entry to death.
    pub fn life<'a>(&'a self, member: &'a Member) -> impl ExactSizeIterator<Item = Amounts> + 'a {
        let (pricing, values) = (&self.pool.pricing, &self.trace.value);
        let (fund, estates) =
            (usize::from(member.profile.fund), self.pool.design.sharing.estates());
        let units = member.premium / values[member.entry][member.class];
        (member.entry..member.death.map_or(self.years.len(), |death| death + 1)).map(move |t| {
            let opening =
                if t == member.entry { member.premium } else { units * values[t][member.class] };
            let payout = opening * pricing.payout(t)[member.class];
            let (invested, gross, net) =
                (opening - payout, self.market.growth(t)[fund], self.net_growth(t, fund));
            let grown = invested * net;
            let shared = self.years[t].totals.credit;
            let credit = shared.unwrap_or_default().on(grown, pricing.weight(t)[member.life]);
            let [credit, forfeited, bequest, closing] = match shared {
                _ if member.death != Some(t) => {
                    [credit, 0.0, 0.0, units * values[t + 1][member.class]]
                }
                Some(_) if estates > 0.0 => [credit, grown, credit, 0.0],
                Some(_) => [0.0, grown, 0.0, 0.0],
                None => [0.0, 0.0, grown, 0.0],
            };
            let fee = invested * (gross - net).max(0.0);
            [opening, payout, invested * (gross - 1.0), fee, credit, forfeited, bequest, closing]
        })
    }
}
