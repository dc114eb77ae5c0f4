//! The census: a run's whole population, summed year by year from every household's statements.

mod income;
mod layout;

pub use income::{Income, Means};
pub use layout::{Cell, Figure, Layout, Measure, World};

use super::history::History;
use super::{Incomes, Member, Run};
use crate::contract::State;

/// The people of one [`Cell`] in one year.
#[derive(Clone, Copy, Default)]
struct Heads {
    people: u32,
    poor: u32,
}

/// Sums over some of the households.
struct Tally {
    /// By product, year and measure.
    sums: Vec<Vec<[f64; Measure::ALL.len()]>>,
    /// By year and cell.
    heads: Vec<[Heads; Cell::COUNT]>,
}

impl Tally {
    fn new(products: usize, years: usize) -> Self {
        Self {
            sums: vec![vec![[0.0; Measure::ALL.len()]; years]; products],
            heads: vec![[Heads::default(); Cell::COUNT]; years],
        }
    }

    fn add(&mut self, history: &History, incomes: &Incomes, member: &Member) {
        let sums = &mut self.sums[member.product][..];
        let heads = &mut self.heads[..];
        sums[member.entry][Measure::Joined as usize] += 1.0;
        sums[member.entry][Measure::Premiums as usize] += member.premium;
        let means = Means::new(history.sales, incomes, member);
        history.each_year(
            member,
            #[inline(always)]
            |t, year| {
                let income = means.income(t, year);
                let is_couple = year.state == State::Both;
                let people = if is_couple { 2.0 } else { 1.0 };
                let mut add = |measure: Measure, amount: f64| sums[t][measure as usize] += amount;
                add(Measure::Households, 1.0);
                add(Measure::People, people);
                add(Measure::PensionsPaid, year.payout);
                add(Measure::InvestmentReturn, year.investment_return);
                add(Measure::Fees, year.fee);
                add(Measure::NetCredits, year.credit - year.forfeited);
                add(Measure::Bequests, year.bequest);
                add(Measure::InsurerGain, year.insurer_gain);
                add(Measure::Assets, year.closing);
                add(Measure::Exhausted, f64::from(year.opening == 0.0));
                add(Measure::StatePension, income.state_pension);
                add(Measure::StatePensionOnPaid, income.state_pension_on_paid);
                add(Measure::Poor, people * f64::from(income.is_poor));

                let mut count = |cell: Cell| {
                    let heads = &mut heads[t][cell.place()];
                    heads.people += 1;
                    heads.poor += u32::from(income.is_poor);
                };
                let lived = t - member.entry;
                let is_widowed = !is_couple && member.offer.spouse.is_some();
                let profile = member.offer.profile;
                if year.state.has_member() {
                    count(Cell::of(profile.sex, usize::from(profile.age) + lived, is_widowed));
                }
                if let Some(spouse) = member.offer.spouse.filter(|_| year.state != State::Member) {
                    count(Cell::of(spouse.sex, usize::from(spouse.age) + lived, is_widowed));
                }
            },
        );
    }

    fn figure(&self, figure: Figure, t: usize) -> f64 {
        match figure {
            Figure::Sum(_, product, measure) => self.sums[product][t][measure as usize],
            Figure::People(cell) => self.heads[t][cell.place()].people.into(),
            Figure::Poor(_, cell) => self.heads[t][cell.place()].poor.into(),
        }
    }
}

/// Only tontines tie households together. So with none on offer, just those who had one need to be
/// taken through their years again.
pub struct Census {
    /// Those who hold the same product in both worlds.
    unmoved: Tally,
    /// The rest, in each world.
    as_offered: Tally,
    without_tontines: Tally,
    represents: f64,
}

impl Census {
    pub fn of(run: &Run, incomes: &Incomes) -> Self {
        let design = run.pool.design;
        let tally = || Tally::new(design.products.len(), design.years);
        let mut census = Self {
            unmoved: tally(),
            as_offered: tally(),
            without_tontines: tally(),
            represents: design.represents,
        };
        let history = run.history();
        run.each_member(|member| {
            if member.product == member.without_tontines {
                census.unmoved.add(&history, incomes, member);
            } else {
                census.as_offered.add(&history, incomes, member);
                let instead = Member { product: member.without_tontines, ..*member };
                census.without_tontines.add(&history, incomes, &instead);
            }
        });
        census
    }

    /// Grossed up to the whole population.
    pub fn figure(&self, figure: Figure, t: usize) -> f64 {
        let moved = match figure {
            Figure::Sum(World::WithoutTontines, ..) | Figure::Poor(World::WithoutTontines, _) => {
                &self.without_tontines
            }
            _ => &self.as_offered,
        };
        self.represents * (self.unmoved.figure(figure, t) + moved.figure(figure, t))
    }
}
