//! A household's state pension, and whether it is poor.

use crate::contract::{Benefits, Claimants, Fate, Means, State, StatePension, Test};
use crate::population::{Household, Incomes};
use crate::projection::{HouseholdYear, Member, Replay};

/// One household's income from the state in one year, and whether it is poor.
#[derive(Clone, Copy, Default)]
pub struct Income {
    /// What the state pays to all in it. The late instalment goes to those who live to get it.
    pub state_pension: f64,
    /// What the state would pay if it tested the pension that is paid.
    pub state_pension_on_paid: f64,
    /// By the yearly rates that are set as the year opens.
    pub is_poor: bool,
}

/// All that decides one household's income but its own pension.
pub struct IncomeTest<'a> {
    incomes: &'a Incomes,
    benefits: &'a Benefits,
    household: Household,
    /// What its premium would have bought, where the state pension is tested on that.
    notional_annuity: f64,
}

impl<'a> IncomeTest<'a> {
    pub fn new(
        incomes: &'a Incomes,
        benefits: &'a Benefits,
        member: &Member,
        replay: &mut Replay,
    ) -> Self {
        let household = member.entrant.household;
        let notional = incomes.state_pension.and_then(|own| own.notional_contract(*benefits));
        let notional_annuity =
            notional.map_or(0.0, |contract| replay.notional_pension(&contract, &member.entrant));
        Self { incomes, benefits, household, notional_annuity }
    }

    pub fn income(&self, year: &HouseholdYear) -> Income {
        let HouseholdYear { t, state, fate, ref entries } = *year;
        let state_pension = self.incomes.state_pension.as_ref();
        let claimants = Claimants::new(state_pension, state, self.household.ages(t));
        let means = Means {
            pension: entries.pension,
            notional_annuity: self.notional_annuity,
            other_incomes: [0.0; 2],
        };
        let amounts = |test: Option<Test>| {
            let tested =
                |own: &StatePension| StatePension { test: test.unwrap_or(own.test), ..*own };
            state_pension.map_or([0.0; 2], |own| tested(own).amounts(claimants, means))
        };
        let paid = |[member, spouse]: [f64; 2]| {
            let late = self.benefits.payments.late();
            let share = |lives: fn(State) -> bool| match fate {
                Fate::Survives(next) if lives(next) => 1.0,
                _ => 1.0 - late,
            };
            member * share(State::has_member) + spouse * share(State::has_spouse)
        };
        let [member, spouse] = amounts(None);
        let needs = if state == State::Both { self.incomes.equivalence_scale } else { 1.0 };
        // An income that is set at the line must not fall below it by rounding.
        let poverty_line = needs * self.incomes.poverty_line.unwrap_or(0.0) * (1.0 - 1e-12);
        Income {
            state_pension: paid([member, spouse]),
            state_pension_on_paid: paid(amounts(Some(Test::Paid))),
            is_poor: entries.pension + member + spouse < poverty_line,
        }
    }
}
