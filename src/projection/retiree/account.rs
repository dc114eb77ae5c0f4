//! A retiree's money under one strategy, in all runs. The model points are the strategy's legs in each
//! [branch](super::chances), and they meet every fate with its true chance.

use std::borrow::Cow;

use super::chances::RunSet;
use super::conditions::Conditions;
use super::flows::Flows;
use super::holdings::{Held, size_annuities};
use super::household::Retiree;
use super::pot::PotWithRetiree;
use super::terms::ContractTerms;
use crate::contract::{ByState, Fate, Holding, Leg, State, Statement, Terms};
use crate::lanes::{LANES, Lanes, vectorized};
use crate::population::Exits;
use crate::projection::pot::{Pot, Replayed};
use crate::projection::year::{ModelPoints, project_year};

/// Where credits come from, and whose worth an account keeps.
#[derive(Clone, Copy, PartialEq)]
pub enum Viewpoint {
    Simulated,
    Infinite,
    /// The infinite pool without random shocks to mortality.
    MarketOnly,
    /// Annuities as their insurer sees them: before commission, and at the rate that it earns.
    Insurer {
        is_stressed: bool,
    },
}

/// One leg's year, in all runs.
struct LegYear<'a> {
    terms: &'a ContractTerms,
    /// By set of runs: 1 + the return of what backs it, which money's worth discounts it at.
    growth: Cow<'a, [Lanes]>,
    /// The chance that a living household has not surrendered it in an earlier year.
    in_force: f64,
}

impl<'a> LegYear<'a> {
    fn new(held: &Held, world: Viewpoint, year: &'a Conditions) -> Self {
        let (bought_in, contract) = (held.bought_in, &held.leg.contract);
        let given =
            year.case.valuation.preferences.riskless_rate.filter(|_| world == Viewpoint::Simulated);
        let riskless_growth = |annuity_rates: &Lanes| {
            1.0 + Lanes(
                annuity_rates
                    .0
                    .map(|rate| given.unwrap_or_else(|| year.case.earned(contract, year.t, rate))),
            )
        };
        let unshocked = year.unshocked_terms.as_ref().filter(|_| world == Viewpoint::MarketOnly);
        Self {
            terms: unshocked.unwrap_or(&year.terms).of(&held.purchase()),
            growth: match contract.is_annuity() {
                true => year.annuity_rates(bought_in).iter().map(riskless_growth).collect(),
                false => Cow::Borrowed(&year.growth[contract.owner as usize]),
            },
            in_force: contract
                .surrender
                .map_or(1.0, |surrender| surrender.staying(year.t - bought_in)),
        }
    }
}

pub struct Account {
    world: Viewpoint,
    runs: usize,
    held: Vec<Held>,
    /// By set of runs: see [`pot`](super::pot).
    dilution: Vec<ByState<Lanes>>,
    /// By set of runs: the money's worth, per 1 invested. It starts at 1, and each year adds the present value
    /// of its payments and its closing balance, less its opening one. So the draw of a first death adds no noise.
    worth: Vec<Lanes>,
}

/// A set of runs in one state, as it goes through a year.
struct Branches<'a> {
    world: Viewpoint,
    state: State,
    chances: &'a RunSet,
    /// By leg.
    legs: &'a [LegYear<'a>],
    held: &'a mut [Held],
    set: usize,
    flows: Flows<Lanes>,
    /// What the year is expected to add to the money's worth.
    worth: Lanes,
}

impl Branches<'_> {
    /// What next year's branches in the state `next` go on from: `own` where this year's lead to them.
    #[inline(always)]
    fn hand_on(&self, next: State, own: Lanes, others: Lanes) -> Lanes {
        if next == self.state {
            own
        } else {
            self.chances.newly_widowed[next as usize].pick(own, others)
        }
    }

    /// What a leg's year adds to its worth: as it opens, and as it closes.
    #[inline(always)]
    fn added_worth(&self, statement: &Statement) -> (Lanes, Lanes) {
        let Statement { ref entries, invested, at_risk, first_payout, .. } = *statement;
        match self.world {
            Viewpoint::Insurer { .. } => (0.0 - invested, at_risk - entries.insurer_gain),
            _ => (
                first_payout - entries.opening,
                entries.payout - first_payout
                    + entries.bequest
                    + entries.surrendered
                    + entries.closing,
            ),
        }
    }

    #[inline(always)]
    fn project(&mut self, book: &[ModelPoints<&Terms>], year: &Conditions, pot: &mut impl Pot) {
        project_year(
            book,
            &year.case.valuation.sharing,
            pot,
            #[inline(always)]
            |leg, fate, chance, statement| {
                let chance = chance * self.legs[leg].in_force;
                self.flows.add(book[leg].terms, fate, chance, statement);
                let (at_start, at_end) = self.added_worth(statement);
                let balances = &self.held[leg].balances[self.set];
                self.worth += chance * balances.discount * (at_start + at_end / book[leg].growth);
                if let Fate::Survives(next) = fate {
                    let known = &balances.holdings[next as usize];
                    let holding = statement.closing.zip(
                        known,
                        #[inline(always)]
                        |own, others| self.hand_on(next, own, others),
                    );
                    self.held[leg].balances[self.set].holdings[next as usize] = holding;
                }
            },
        );
    }
}

impl Account {
    pub fn new(retiree: &Retiree, legs: &[Leg], world: Viewpoint, runs: usize) -> Self {
        let sets = runs.div_ceil(LANES);
        Self {
            world,
            runs,
            held: legs.iter().map(|leg| Held::on_entry(leg, retiree.balance, sets)).collect(),
            dilution: vec![[Lanes::ONE; 3]; sets],
            worth: vec![Lanes::ONE; sets],
        }
    }

    /// What a `set` of runs holds in the first leg, in this `state`.
    pub fn first_holding(&self, set: usize, state: State) -> Holding<Lanes> {
        self.held[0].balances[set].holdings[state as usize]
    }

    /// By run, per 1 invested.
    pub fn worth(&self) -> Vec<f64> {
        self.worth.iter().flat_map(|set| set.0).take(self.runs).collect()
    }

    /// Takes every branch through the `year`, and leaves what they are paid in `flows`.
    pub fn step(&mut self, year: &Conditions, flows: &mut Flows) {
        let held = std::mem::take(&mut self.held).into_iter();
        self.held = held.flat_map(|own| own.after_any_switch(year)).collect();
        size_annuities(&mut self.held, year);
        let legs = Vec::from_iter(self.held.iter().map(|own| LegYear::new(own, self.world, year)));
        flows.make_room(self.runs * year.chances.width());
        let mut book = Vec::with_capacity(legs.len());
        vectorized(
            #[inline(always)]
            || {
                for set in 0..self.worth.len() {
                    // A couple's branches come last, since they may hand their holdings on to widowed ones.
                    for &state in
                        &[State::Member, State::Spouse, State::Both][..year.chances.width()]
                    {
                        self.step_branches(year, (set, state), (&legs, &mut book), flows);
                    }
                    for (held, leg) in self.held.iter_mut().zip(&legs) {
                        held.balances[set].discount = held.balances[set].discount / leg.growth[set];
                    }
                }
            },
        );
    }

    /// Takes one `set` of runs in one `state` through the year. `book` is room to work in.
    #[inline(always)]
    fn step_branches<'a>(
        &mut self,
        year: &Conditions,
        (set, state): (usize, State),
        (legs, book): (&[LegYear<'a>], &mut Vec<ModelPoints<&'a Terms>>),
        flows: &mut Flows,
    ) {
        let stressed = year
            .stressed_chances
            .as_ref()
            .filter(|_| self.world == Viewpoint::Insurer { is_stressed: true });
        let chances = &stressed.unwrap_or(&year.chances).sets[set];
        let is_pooled = self.held.iter().any(|own| own.leg.contract.is_tontine());
        book.clear();
        for (leg, held) in legs.iter().zip(&self.held) {
            book.push(ModelPoints {
                at_risk: None,
                terms: leg.terms.now(state, set),
                holding: held.balances[set].holdings[state as usize],
                growth: leg.growth[set],
                exits: Exits::expected(&leg.terms.now(state, set).contract, state, chances.q),
            });
        }
        let mut branches = Branches {
            world: self.world,
            state,
            chances,
            legs,
            held: &mut self.held,
            set,
            flows: Flows::default(),
            worth: Lanes::ZERO,
        };
        let known_scale = match self.world {
            Viewpoint::Infinite => Some(year.infinite_scales[set]),
            Viewpoint::MarketOnly => Some(year.market_only_scales[set]),
            _ => (!is_pooled).then_some(Lanes::ZERO),
        };
        if let Some(scale) = known_scale {
            branches.project(book, year, &mut Replayed::AtScale(scale));
        } else {
            let dilution = &mut self.dilution[set];
            let mut pot = PotWithRetiree::new(
                &year.case.valuation.sharing,
                &year.members[set],
                dilution[state as usize],
            );
            branches.project(book, year, &mut pot);
            for next in state.and_later() {
                let diluted = pot.next_dilution(Fate::Survives(next));
                dilution[next as usize] = branches.hand_on(next, diluted, dilution[next as usize]);
            }
        }

        let (alive, per_unit) = (chances.opening[state as usize], 1.0 / year.case.retiree.balance);
        self.worth[set] += alive.is_positive().only(alive * branches.worth * per_unit);
        let first = (year.chances.branch(set * LANES, state), year.chances.width());
        flows.set(
            first,
            &mut branches.flows,
            alive.is_positive().only(Lanes::all(100.0 * per_unit)),
        );
    }
}
