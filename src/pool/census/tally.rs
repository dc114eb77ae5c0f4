//! Sums over some of a run's households.

use super::income::Income;
use super::layout::{Cell, Figure, Measure};
use super::queues::Queue;
use crate::contract::State;
use crate::pool::{Member, Statement};
use crate::population::Design;

/// One year of some households.
#[derive(Clone, Copy, Default)]
pub struct Sums {
    pensions_paid: f64,
    investment_return: f64,
    fees: f64,
    net_credits: f64,
    bequests: f64,
    insurer_gain: f64,
    assets: f64,
    state_pension: f64,
    state_pension_on_paid: f64,
    /// These three count households.
    households: u32,
    exhausted: u32,
    poor: u32,
}

impl Sums {
    #[inline(always)]
    pub fn add(&mut self, year: &Statement, income: Income) {
        self.add_many(1, u32::from(income.is_poor), year, income);
    }

    /// So many households, of which some are `poor`. `year` is their sum, and each has the state pension of `income`.
    #[inline(always)]
    pub fn add_many(&mut self, households: u32, poor: u32, year: &Statement, income: Income) {
        self.pensions_paid += year.payout;
        self.investment_return += year.investment_return;
        self.fees += year.fee;
        self.net_credits += year.credit - year.forfeited;
        self.bequests += year.bequest;
        self.insurer_gain += year.insurer_gain;
        self.assets += year.closing;
        self.state_pension += f64::from(households) * income.state_pension;
        self.state_pension_on_paid += f64::from(households) * income.state_pension_on_paid;
        self.households += households;
        self.exhausted += if year.opening == 0.0 { households } else { 0 };
        self.poor += poor;
    }
}

/// The people of one [`Cell`] in one year.
#[derive(Clone, Copy, Default)]
struct Heads {
    people: u32,
    poor: u32,
}

pub struct Tally {
    /// By product, year and measure.
    totals: Vec<Vec<[f64; Measure::ALL.len()]>>,
    /// By year and cell.
    heads: Vec<[Heads; Cell::COUNT]>,
}

impl Tally {
    pub fn new(design: &Design) -> Self {
        Self {
            totals: vec![vec![[0.0; Measure::ALL.len()]; design.years]; design.products.len()],
            heads: vec![[Heads::default(); Cell::COUNT]; design.years],
        }
    }

    /// Counts in the entry of a `queue` of households that are all `like` this one.
    pub fn add_entrants(&mut self, like: &Member, queue: &Queue) {
        let totals = &mut self.totals[like.product][like.entry];
        totals[Measure::Joined as usize] += queue.members().len() as f64;
        totals[Measure::Premiums as usize] +=
            queue.members().map(|member| member.premium).sum::<f64>();
    }

    /// Counts in year `t` of households that are `like` this one, and open it in this `state`.
    #[inline(always)]
    pub fn add_year(&mut self, like: &Member, t: usize, state: State, sums: Sums) {
        let each = if state == State::Both { 2 } else { 1 };
        let mut add = |measure: Measure, amount: f64| {
            self.totals[like.product][t][measure as usize] += amount
        };
        add(Measure::Households, sums.households.into());
        add(Measure::People, (each * sums.households).into());
        add(Measure::PensionsPaid, sums.pensions_paid);
        add(Measure::InvestmentReturn, sums.investment_return);
        add(Measure::Fees, sums.fees);
        add(Measure::NetCredits, sums.net_credits);
        add(Measure::Bequests, sums.bequests);
        add(Measure::InsurerGain, sums.insurer_gain);
        add(Measure::Assets, sums.assets);
        add(Measure::Exhausted, sums.exhausted.into());
        add(Measure::StatePension, sums.state_pension);
        add(Measure::StatePensionOnPaid, sums.state_pension_on_paid);
        add(Measure::Poor, (each * sums.poor).into());

        let offer = like.offer;
        let is_widowed = offer.spouse.is_some() && state != State::Both;
        let mut count = |sex, entry_age: u8| {
            let cell = Cell::of(sex, usize::from(entry_age) + t - like.entry, is_widowed);
            let heads = &mut self.heads[t][cell.place()];
            heads.people += sums.households;
            heads.poor += sums.poor;
        };
        if state.has_member() {
            count(offer.profile.sex, offer.profile.age);
        }
        if let Some(spouse) = offer.spouse.filter(|_| state != State::Member) {
            count(spouse.sex, spouse.age);
        }
    }

    pub fn figure(&self, figure: Figure, t: usize) -> f64 {
        match figure {
            Figure::Sum(_, product, measure) => self.totals[product][t][measure as usize],
            Figure::People(cell) => self.heads[t][cell.place()].people.into(),
            Figure::Poor(_, cell) => self.heads[t][cell.place()].poor.into(),
        }
    }
}
