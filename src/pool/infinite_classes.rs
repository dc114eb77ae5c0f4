//! The infinite pool of any design that the [household ledger](super::household_ledger) can run. It is
//! a quick form of [`infinite_households`](super::infinite_households), and is tested against it.

use std::collections::BTreeMap;

use super::household_classes::{Block, HouseholdClasses, place_of};
use super::household_year::{ByFate, Sums};
use super::true_mortality::Rates;
use super::year::{ClassConditions, Totals};
use crate::contract::covers::{ABREAST, Abreast};
use crate::contract::{Credit, Fate, State};
use crate::population::Design;
use crate::simd::{lanes_of, vectorized};

/// Households and money that join one class.
#[derive(Clone, Copy)]
struct Inflow {
    class: usize,
    heads: f64,
    money: f64,
}

/// One block's classes. Each goes through its year as one unit, which meets every fate in part.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Groups {
    heads: Abreast<f64>,
    money: Abreast<f64>,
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
    /// By block: as this year opens, and as the next will.
    groups: Vec<Groups>,
    survivors: Vec<Groups>,
    /// By kind of block: this year's true chance of each fate.
    chances: Vec<ByFate>,
}

impl<'a> InfiniteClasses<'a> {
    pub fn new(
        design: &'a Design,
        size: usize,
        classes: &'a HouseholdClasses,
        inflows: &'a ClassInflows,
    ) -> Self {
        let groups = vec![Groups::default(); classes.blocks.len()];
        let kinds = classes.blocks.iter().map(|block| block.kind + 1).max().unwrap_or(0);
        let chances = vec![ByFate::default(); kinds];
        Self { design, size, classes, inflows, survivors: groups.clone(), groups, chances }
    }

    /// Returns the credit per unit of claim, under these true `rates`. Years come in order.
    pub fn close_year(&mut self, year: ClassConditions, rates: Rates) -> f64 {
        let Self { design, size, classes, inflows, groups, survivors, chances } = self;
        admit(groups, &inflows.listed[year.t], 1.0);
        let mut heads = [0.0; ABREAST];
        for (number, _) in classes.open_in(year.t) {
            heads.iter_mut().zip(groups[number].heads).for_each(|(sum, heads)| *sum += heads);
        }
        let drawn = design.vacancies(*size, year.t, heads.iter().sum());
        admit(groups, &inflows.entrant[year.t], drawn);
        let mut last_kind = None;
        for (_, block) in classes.open_in(year.t) {
            if last_kind.replace(block.kind) != Some(block.kind) {
                set_chances(&mut chances[block.kind], block, rates);
            }
        }
        let credit = vectorized(
            #[inline(always)]
            || {
                let credit = share_out(classes, year, chances, groups);
                carry_survivors(classes, year, credit, chances, groups, survivors);
                credit
            },
        );
        std::mem::swap(groups, survivors);
        credit.unwrap_or_default().scale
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

fn set_chances(chances: &mut ByFate, block: &Block, rates: Rates) {
    block.with_constant_state(
        #[inline(always)]
        |state| {
            for (lane, (class, _)) in (0..ABREAST).zip(&block.classes) {
                let q = class.mortality(rates);
                state.each_fate(q, |fate, chance| chances.of_mut(fate)[lane] = chance);
            }
        },
    );
}

/// The year's credit.
#[inline(always)]
fn share_out(
    classes: &HouseholdClasses,
    year: ClassConditions,
    chances: &[ByFate],
    groups: &[Groups],
) -> Option<Credit> {
    let mut sums = Sums::default();
    for (number, block) in classes.open_in(year.t) {
        let (chances, money) = (&chances[block.kind], &groups[number].money);
        year.with_block(
            number,
            block,
            #[inline(always)]
            |own| own.add_claims(chances, money, &mut sums),
        );
    }
    let Totals { released, kept, claims, .. } = sums.totals();
    year.sharing.credit(released, kept, claims)
}

/// Empties the `groups`, and puts those who outlive the year in `survivors`, with their credit.
#[inline(always)]
fn carry_survivors(
    classes: &HouseholdClasses,
    year: ClassConditions,
    credit: Option<Credit>,
    chances: &[ByFate],
    groups: &mut [Groups],
    survivors: &mut [Groups],
) {
    for (number, block) in classes.open_in(year.t) {
        let Groups { heads, money } = std::mem::take(&mut groups[number]);
        let chances = &chances[block.kind];
        year.with_block(
            number,
            block,
            #[inline(always)]
            |own| {
                year.prefetch(number, own.form);
                let closing = own.closing(&money, credit);
                let ending_in = |next: State| {
                    let chances = chances.of(Fate::Survives(next));
                    Groups {
                        heads: lanes_of(|lane| heads[lane] * chances[lane]),
                        money: lanes_of(|lane| closing[next as usize][lane] * chances[lane]),
                    }
                };
                let (staying, widowed) = (ending_in(own.form.state), survivors[number]);
                survivors[number] = Groups {
                    heads: lanes_of(|lane| staying.heads[lane] + widowed.heads[lane]),
                    money: lanes_of(|lane| staying.money[lane] + widowed.money[lane]),
                };
                if own.form.state == State::Both {
                    add_widowed(
                        survivors,
                        block,
                        &ending_in(State::Member),
                        &ending_in(State::Spouse),
                    );
                }
            },
        );
    }
}

/// Out of line, since no two lanes can be taken together.
#[inline(never)]
fn add_widowed(groups: &mut [Groups], couples: &Block, members: &Groups, spouses: &Groups) {
    for lane in 0..couples.classes.len().min(ABREAST) {
        for (next, Groups { heads, money }) in [(State::Member, members), (State::Spouse, spouses)]
        {
            add(groups, couples.widowed(lane, next), heads[lane], money[lane]);
        }
    }
}
