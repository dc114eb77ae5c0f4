//! Sums over some of a run's households.

use super::income::IncomeTest;
use crate::contract::{ByOwner, Entries, State};
use crate::experience::census::{AgeSexCell, Figure, Measure};
use crate::population::Design;
use crate::projection::{History, HouseholdYear, Member};

/// The people of one [`AgeSexCell`] in one year.
#[derive(Clone, Copy, Default)]
struct People {
    all: u32,
    poor: u32,
}

pub struct CensusSums {
    /// By product, year and measure.
    totals: Vec<Vec<[f64; Measure::ALL.len()]>>,
    /// By year and cell.
    people: Vec<[People; AgeSexCell::COUNT]>,
}

/// Adds one owner's `entries` to the `totals` of a product's year.
fn add_money(totals: &mut [f64; Measure::ALL.len()], entries: &Entries) {
    let mut add = |measure: Measure, amount: f64| totals[measure as usize] += amount;
    add(Measure::PensionsPaid, entries.payout);
    add(Measure::InvestmentReturn, entries.investment_return);
    add(Measure::Fees, entries.fee);
    add(Measure::NetCredits, entries.credit - entries.forfeited);
    add(Measure::Bequests, entries.bequest);
    add(Measure::Surrendered, entries.surrendered);
    add(Measure::InsurerGain, entries.insurer_gain);
    add(Measure::Assets, entries.closing);
    add(Measure::Exhausted, f64::from(entries.opening == 0.0));
}

impl CensusSums {
    pub fn new(design: &Design) -> Self {
        Self {
            totals: vec![vec![[0.0; Measure::ALL.len()]; design.years]; design.products.len()],
            people: vec![[People::default(); AgeSexCell::COUNT]; design.years],
        }
    }

    /// Counts in a household's `history` with these `products`. Each contract's money goes under its own
    /// product, and all the rest under the member's.
    pub fn add(
        &mut self,
        member: &Member,
        products: ByOwner<usize>,
        history: History,
        test: &IncomeTest,
    ) {
        let household = member.entrant.household;
        self.totals[products[0]][household.entry()][Measure::Joined as usize] += 1.0;
        for owner in household.owners() {
            let totals = &mut self.totals[products[owner as usize]][household.entry()];
            totals[Measure::Premiums as usize] += member.entrant.premium_of(owner);
        }
        for (place, &HouseholdYear { t, state, .. }) in history.years.iter().enumerate() {
            for (entries, product) in history.entries(place).into_iter().flatten().zip(products) {
                add_money(&mut self.totals[product][t], entries);
            }
            let income = test.income(history, place);
            let people = if state == State::Both { 2.0 } else { 1.0 };
            let totals = &mut self.totals[products[0]][t];
            let mut add = |measure: Measure, amount: f64| totals[measure as usize] += amount;
            add(Measure::Households, 1.0);
            add(Measure::People, people);
            add(Measure::StatePension, income.state_pension);
            add(Measure::StatePensionOnPaid, income.state_pension_on_paid);
            add(Measure::SocialInsurance, income.social_insurance);
            add(Measure::Poor, people * f64::from(income.is_poor));

            let is_widowed = household.spouse().is_some() && state != State::Both;
            let mut count = |sex, age: u32| {
                let people =
                    &mut self.people[t][AgeSexCell::of(sex, age as usize, is_widowed).place()];
                people.all += 1;
                people.poor += u32::from(income.is_poor);
            };
            let [members_age, spouses_age] = household.ages(t);
            if state.has_member() {
                count(household.profile().sex, members_age);
            }
            if let Some(spouse) = household.spouse().filter(|_| state.has_spouse()) {
                count(spouse.sex, spouses_age);
            }
        }
    }

    pub fn figure(&self, figure: Figure, t: usize) -> f64 {
        match figure {
            Figure::Sum(_, product, measure) => self.totals[product][t][measure as usize],
            Figure::People(cell) => self.people[t][cell.place()].all.into(),
            Figure::Poor(_, cell) => self.people[t][cell.place()].poor.into(),
        }
    }
}
