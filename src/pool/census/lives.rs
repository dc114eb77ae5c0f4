//! Taking a queue of like households through their years, into a tally.

use itertools::izip;

use super::households::{Household, Households};
use super::income::{Means, notional_rate, year_by_year};
use super::queues::Queue;
use super::steady::SteadyYear;
use super::tally::{Sums, Tally};
use crate::contract::{ByState, Fate, State};
use crate::pool::Member;
use crate::pool::contract_year::ContractYear;
use crate::pool::history::{History, Year};
use crate::pool::offers::Part;
use crate::population::Incomes;

/// With fewer households than this, setting up a [`SteadyYear`] costs more than it saves.
const ENOUGH: usize = 6;

/// Its lists are room to work in, kept from one queue to the next.
pub struct Lives {
    incomes: Incomes,
    by_state: ByState<Households>,
    /// Those whose first death is in this year, with their new states.
    widowed: Vec<(State, Household)>,
    /// The places of those whose year is not a steady one.
    unsettled: Vec<usize>,
}

impl Lives {
    pub fn new(incomes: Incomes) -> Self {
        Self { incomes, by_state: Default::default(), widowed: Vec::new(), unsettled: Vec::new() }
    }

    /// Counts the `queue` as if all in it held this `product`.
    pub fn count(&mut self, history: &History, queue: &Queue, product: usize, tally: &mut Tally) {
        let like = Member { product, ..queue.like };
        tally.add_entrants(&like, queue);
        match like.parts() {
            [only] => self.together(history, queue, &like, only, tally),
            _ => queue
                .members()
                .for_each(|member| self.alone(history, &Member { product, ..member }, tally)),
        }
    }

    /// The plain way, from the household's statements. It suits any number of contracts.
    fn alone(&self, history: &History, member: &Member, tally: &mut Tally) {
        let statements = history.statements(member, None);
        let incomes = year_by_year(history.sales, &self.incomes, member, &statements);
        for (t, year, income) in izip!(member.entry.., &statements, incomes) {
            let mut sums = Sums::default();
            sums.add(year, income);
            tally.add_year(member, t, year.state, sums);
        }
    }

    /// The same for a product of one contract, with the whole queue in step.
    fn together(
        &mut self,
        history: &History,
        queue: &Queue,
        like: &Member,
        part: &Part,
        tally: &mut Tally,
    ) {
        let design = history.sales.design;
        let notional_rate = notional_rate(history.sales, like);
        let state = like.state_on_entry();
        self.by_state.iter_mut().for_each(Households::clear);
        for member in queue.members() {
            let holding = history.on_entry(&member, part);
            let notional_annuity = member.premium * notional_rate;
            self.by_state[state as usize]
                .push(Household { holding, notional_annuity, deaths: member.deaths }, state);
        }
        // A steady year keeps only the balance, and these two need more of a holding.
        let contract = history.sales.contract(part.held);
        let can_be_steady = !contract.is_smoothed() && !contract.has_money_back();
        let last_death = queue.members().map(|member| member.deaths.last()).max().unwrap_or(0);
        for t in like.entry..design.years.min(last_death + 1) {
            for state in State::ALL {
                if self.by_state[state as usize].is_empty() {
                    continue;
                }
                let means = Means::new(design, &self.incomes, like, t, state);
                let may_be_steady = can_be_steady && t > like.entry;
                let sums = match history.year(like, part.held, t, state) {
                    Year::Tontine(year) => self.close(year, means, t, state, may_be_steady),
                    Year::Withdrawal(year) => self.close(year, means, t, state, may_be_steady),
                    Year::Annuity(year) => self.close(year, means, t, state, may_be_steady),
                };
                tally.add_year(like, t, state, sums);
            }
            for (state, household) in self.widowed.drain(..) {
                self.by_state[state as usize].push(household, state);
            }
        }
    }

    /// Ends year `t` for those in one state.
    #[inline(always)]
    fn close(
        &mut self,
        year: impl ContractYear,
        means: Means,
        t: usize,
        state: State,
        may_be_steady: bool,
    ) -> Sums {
        let households = &mut self.by_state[state as usize];
        let mut sums = Sums::default();
        let steady =
            (may_be_steady && households.len() >= ENOUGH).then(|| SteadyYear::new(&year, &means));
        self.unsettled.clear();
        match steady.flatten() {
            Some(steady) => {
                steady.settle(&year, &means, t, households, &mut sums, &mut self.unsettled)
            }
            None => self.unsettled.extend(0..households.len()),
        }
        // From the end, so that taking one out moves none that is still to come.
        for &place in self.unsettled.iter().rev() {
            let mut household = households.get(place);
            let fate = household.deaths.fate(t);
            let statement = year.settle(&mut household.holding, fate);
            sums.add(&statement, means.income(statement.pension, household.notional_annuity, fate));
            if fate == Fate::Survives(state) {
                households.set(place, household.holding);
                continue;
            }
            households.remove(place);
            if let Fate::Survives(next) = fate {
                self.widowed.push((next, household));
            }
        }
        sums
    }
}
