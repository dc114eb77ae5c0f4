//! The pensions that a tontine paid after a death that was reported late.

use chrono::{Datelike, Months, NaiveDate};

use super::{Policy, Priced};
use crate::contract::{Fate, Statement, Terms};
use crate::lanes::Lanes;

impl Priced<'_> {
    /// What a `policy` was paid beyond its survivors' and its heirs' due, from this year's `statement` in
    /// its `lane`. Earlier payments fell on the first of a month, at the last pension that is known.
    pub(super) fn overpaid(
        &self,
        policy: &Policy,
        terms: &Terms,
        (statement, lane): (&Statement, usize),
    ) -> f64 {
        let (_, row) = self.household(policy);
        let year = self.observed.design.start_year + self.observed.market.t as i32;
        let deaths = row.lives.map(|life| life.date_of_death());
        let first_death = deaths.into_iter().flatten().min().filter(|date| date.year() < year);
        let Some(first_death) = first_death.filter(|_| terms.contract.is_tontine()) else {
            return 0.0;
        };
        // The part of the reference pension that was paid on a day, and not due.
        let undue = |day: NaiveDate| {
            let lives = |life: usize| deaths[life].is_none_or(|died| died >= day);
            let left = Fate::of(
                terms.state.has_member() && lives(0),
                terms.state.has_spouse() && lives(1),
            );
            let share = |fate| terms.share_due(fate, (year - day.year()) as u32)[lane];
            share(Fate::Survives(terms.state)) - share(left)
        };
        let (contract, this_years) = (&terms.contract, statement.closing.last_pension[lane]);
        let per_year = contract.benefits.payments.per_year();
        let last = if row.past(policy.owner).pension.is_some() {
            policy.opening.last_pension
        } else {
            this_years
        };
        let new_year = |year| NaiveDate::from_yo_opt(year, 1);
        let between = Months::new(12 / per_year as u32);
        let days = std::iter::successors(new_year(first_death.year()), |day| {
            day.checked_add_months(between)
        });
        let earlier: f64 = days.take_while(|day| day.year() < year).map(undue).sum();
        let now = Lanes::all(new_year(year).map_or(0.0, undue)).per(terms.share());
        contract.charges.net(earlier * last / per_year) + (now * statement.first_payout)[lane]
    }
}
