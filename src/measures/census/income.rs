//! A household's income from the state, and whether it is poor.

use crate::contract::{ByOwner, Fate, Means, Owner, Situation, State, StatePension, Test};
use crate::population::{Design, Household, Incomes};
use crate::projection::{History, HouseholdYear, Member, Replay};

/// One household's income from the state in one year, and whether it is poor.
#[derive(Clone, Copy, Default)]
pub struct Income {
    /// What the state pays to all in it. The late instalment goes to those who live to get it.
    pub state_pension: f64,
    /// What the state would pay if it tested the pension that is paid.
    pub state_pension_on_paid: f64,
    pub social_insurance: f64,
    /// By the yearly rates that are set as the year opens.
    pub is_poor: bool,
}

/// All that decides one household's income but its own pension.
pub struct IncomeTest<'a> {
    design: &'a Design,
    incomes: &'a Incomes,
    household: Household,
    means: ByOwner<Means>,
}

impl<'a> IncomeTest<'a> {
    pub fn new(
        (design, incomes): (&'a Design, &'a Incomes),
        Member { entrant, .. }: &Member,
        history: History,
        replay: &mut Replay,
    ) -> Self {
        let household = entrant.household;
        let state_pension = incomes.state_pension.as_ref().map(|own| own.at(design.start_year));
        let notional = state_pension.and_then(|own| own.notional_contract(design.benefits));
        let means = Owner::BOTH.map(|owner| {
            let first = history.entries(0)[owner as usize]
                .filter(|_| owner.is_alive(household.state_on_entry()));
            first.map_or(Means::default(), |own| {
                replay.means((entrant, owner), own.opening, notional)
            })
        });
        Self { design, incomes, household, means }
    }

    /// In the year at this `place` of its `history`.
    pub fn income(&self, history: History, place: usize) -> Income {
        let (HouseholdYear { t, state, fate, .. }, pensions) =
            (history.years[place], history.pensions(place));
        let (year, ages) = (self.design.start_year + t as i32, self.household.ages(t));
        let state_pension = self.incomes.state_pension.as_ref().map(|own| *own.at(year));
        let on_paid = state_pension.map(|own| StatePension { test: Test::Paid, ..own });
        let situation = Situation::new(state_pension, state, (year, ages), self.means);
        let on_paid = Situation::new(on_paid, state, (year, ages), self.means);
        let paid = |[member, spouse]: [f64; 2]| {
            let late = self.design.benefits.payments.late();
            let share = |lives: fn(State) -> bool| match fate {
                Fate::Survives(next) if lives(next) => 1.0,
                _ => 1.0 - late,
            };
            member * share(State::has_member) + spouse * share(State::has_spouse)
        };
        let state_pensions = situation.state_pensions(pensions);
        let needs = if state == State::Both { self.incomes.equivalence_scale } else { 1.0 };
        // An income that is set at the line must not fall below it by rounding.
        let poverty_line = needs * self.incomes.poverty_line.unwrap_or(0.0) * (1.0 - 1e-12);
        Income {
            state_pension: paid(state_pensions),
            state_pension_on_paid: paid(on_paid.state_pensions(pensions)),
            social_insurance: paid(situation.social_insurance()),
            is_poor: situation.total(pensions, state_pensions) < poverty_line,
        }
    }
}
