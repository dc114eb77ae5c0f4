//! The infinite pool of any design that the [household ledger](super::household_ledger) can run. It is
//! a quick form of [`infinite_households`](super::infinite_households), and is tested against it.

use std::collections::BTreeMap;

use super::Design;
use super::household_classes::{Block, HouseholdClasses, place_of};
use super::household_year::{BlockYear, ByFate, Sums};
use super::true_mortality::Rates;
use super::year::{ClassConditions, Totals};
use crate::contract::covers::{ABREAST, Abreast};
use crate::contract::{Credit, Fate, State};
use crate::simd::vectorized;

/// The groups hold money, so a unit is worth 1.
const MONEY: Abreast<f64> = [1.0; ABREAST];

/// Households and money that join one class.
#[derive(Clone, Copy)]
struct Inflow {
    class: usize,
    heads: f64,
    money: f64,
}

/// One block's classes.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Groups {
    heads: Abreast<f64>,
    money: Abreast<f64>,
}

/// The same, split among the ways that the year can end.
#[derive(Clone, Copy, Default)]
struct Outcomes {
    heads: ByFate,
    money: ByFate,
}

/// Who joins, in every run.
pub struct ClassInflows {
    /// Both are by year: one drawn entrant, spread over the classes; and the roster.
    entrant: Vec<Vec<Inflow>>,
    listed: Vec<Vec<Inflow>>,
}

impl ClassInflows {
    pub fn new(design: &Design, classes: &HouseholdClasses) -> Self {
        let profiles = if design.draws_members() { design.profiles() } else { Vec::new() };
        let entrant = |t: usize| {
            let mut inflows = Vec::new();
            for &(profile, by_profile) in profiles.iter().filter(|_| design.may_draw_in(t)) {
                let premium = design.premium(profile).mean();
                let choices = design.entrants.choices_of_spouse(profile.sex).enumerate();
                for (choice, by_spouse) in choices.filter(|&(_, chance)| chance > 0.0) {
                    let class = classes.of_drawn(t)(classes.members.place(profile, t).1, choice);
                    let heads = by_profile * by_spouse;
                    inflows.push(Inflow { class, heads, money: heads * premium });
                }
            }
            inflows
        };
        let listed = |t: usize| {
            let mut inflows = BTreeMap::new();
            for place in design.roster.joining(t) {
                let class = classes.of_listed(place);
                let sum = inflows.entry(class).or_insert(Inflow { class, heads: 0.0, money: 0.0 });
                sum.heads += 1.0;
                sum.money += design.roster.members[place].premium;
            }
            inflows.into_values().collect()
        };
        Self {
            entrant: (0..design.years).map(entrant).collect(),
            listed: (0..design.years).map(listed).collect(),
        }
    }
}

pub struct InfiniteClasses<'a> {
    design: &'a Design,
    size: usize,
    classes: &'a HouseholdClasses,
    inflows: &'a ClassInflows,
    /// Both are by block.
    groups: Vec<Groups>,
    outcomes: Vec<Outcomes>,
}

impl<'a> InfiniteClasses<'a> {
    pub fn new(
        design: &'a Design,
        size: usize,
        classes: &'a HouseholdClasses,
        inflows: &'a ClassInflows,
    ) -> Self {
        let groups = vec![Groups::default(); classes.blocks.len()];
        let outcomes = vec![Outcomes::default(); classes.blocks.len()];
        Self { design, size, classes, inflows, groups, outcomes }
    }

    /// Returns the credit per unit of claim, under these true `rates`. Years come in order.
    pub fn close_year(&mut self, year: ClassConditions, rates: Rates) -> f64 {
        let Self { design, size, classes, inflows, groups, outcomes } = self;
        admit(groups, &inflows.listed[year.t], 1.0);
        let mut heads = [0.0; ABREAST];
        for (number, _) in classes.open_in(year.t) {
            heads.iter_mut().zip(groups[number].heads).for_each(|(sum, heads)| *sum += heads);
        }
        let drawn = design.vacancies(*size, year.t, heads.iter().sum());
        admit(groups, &inflows.entrant[year.t], drawn);
        vectorized(
            #[inline(always)]
            || {
                let credit = share_out(classes, year, rates, groups, outcomes);
                carry_survivors(classes, year, credit, outcomes, groups);
                credit.unwrap_or_default().scale
            },
        )
    }
}

#[inline(always)]
fn add(groups: &mut [Groups], class: usize, heads: f64, money: f64) {
    let (block, lane) = place_of(class);
    groups[block].heads[lane] += heads;
    groups[block].money[lane] += money;
}

fn admit(groups: &mut [Groups], inflows: &[Inflow], times: f64) {
    for &Inflow { class, heads, money } in inflows {
        add(groups, class, times * heads, times * money);
    }
}

/// Empties the `groups` into their `outcomes`, and returns the year's credit.
#[inline(always)]
fn share_out(
    classes: &HouseholdClasses,
    year: ClassConditions,
    rates: Rates,
    groups: &mut [Groups],
    outcomes: &mut [Outcomes],
) -> Option<Credit> {
    let mut sums = Sums::default();
    let mut chances = ByFate::default();
    let mut last_kind = None;
    for (number, block) in classes.open_in(year.t) {
        if last_kind.replace(block.kind) != Some(block.kind) {
            chances = chances_in(block, rates);
        }
        let Groups { heads, money } = std::mem::take(&mut groups[number]);
        let own = &mut outcomes[number];
        let block_year = BlockYear::new(number, block, &year, &MONEY);
        block.with_constant_state(
            #[inline(always)]
            |state| {
                state.each_outcome(
                    #[inline(always)]
                    |fate| {
                        for (lane, chance) in chances.of(fate).iter().enumerate() {
                            own.heads.of_mut(fate)[lane] = heads[lane] * chance;
                            own.money.of_mut(fate)[lane] = money[lane] * chance;
                        }
                    },
                );
                block_year.add_claims(state, &own.money, &mut sums);
            },
        );
    }
    let Totals { released, kept, claims, .. } = sums.totals();
    year.sharing.credit(released, kept, claims)
}

/// The true chance of each fate.
fn chances_in(block: &Block, rates: Rates) -> ByFate {
    let mut chances = ByFate::default();
    for (lane, (class, _)) in (0..ABREAST).zip(&block.classes) {
        let q = class.mortality(rates);
        block.priced_as().each_fate(q, |fate, chance| chances.of_mut(fate)[lane] = chance);
    }
    chances
}

/// Puts those who outlive the year back in the `groups`, with their credit.
#[inline(always)]
fn carry_survivors(
    classes: &HouseholdClasses,
    year: ClassConditions,
    credit: Option<Credit>,
    outcomes: &[Outcomes],
    groups: &mut [Groups],
) {
    for (number, block) in classes.open_in(year.t) {
        let Outcomes { heads, money } = &outcomes[number];
        let block_year = BlockYear::new(number, block, &year, &MONEY);
        let mut grown = [[0.0; ABREAST]; 3];
        block.with_constant_state(
            #[inline(always)]
            |state| grown = block_year.settle(state, money, credit, &mut Sums::default()),
        );
        let survivors = |next: State, lane: usize| {
            let fate = Fate::Survives(next);
            (heads.of(fate)[lane], money.of(fate)[lane] * grown[next as usize][lane])
        };
        let mut staying = groups[number];
        let state = block.priced_as();
        for lane in 0..ABREAST {
            let (heads, money) = survivors(state, lane);
            staying.heads[lane] += heads;
            staying.money[lane] += money;
        }
        groups[number] = staying;
        if block.is_of_couples() {
            for next in [State::Member, State::Spouse] {
                for lane in 0..ABREAST {
                    let (heads, money) = survivors(next, lane);
                    add(groups, block.widowed(lane, next), heads, money);
                }
            }
        }
    }
}
