//! The terms of every [household class](super::household_classes) in every year, laid out for vector
//! instructions.

use std::ops::Range;

use super::Design;
use super::household_classes::{Block, HouseholdClasses, Person};
use super::schedule::{Editions, Outlook};
use crate::contract::covers::{ABREAST, Abreast, Covers, Insured, Interest, PricedYear};
use crate::contract::sharing::Fairness;
use crate::contract::year::Refund;
use crate::contract::{ByState, Sharing, Stakes, State, Terms, by_state};
use crate::simd::{prefetch, vectorized};

/// One block's terms in one year, field by field. Those that only couples need come last.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub struct BlockTerms {
    pension_rate: Abreast<f64>,
    /// w in the block's own state.
    share: Abreast<f64>,
    to_heirs: Abreast<f64>,
    /// The sharing rule's.
    pub weight: Abreast<f64>,
    pub fair_credit: Abreast<f64>,
    kept: ByState<Abreast<f64>>,
    survivors_share: Abreast<f64>,
}

impl BlockTerms {
    /// Leaves the stakes' q in `weight`.
    #[inline(always)]
    fn set(&mut self, year: &PricedYear, state: State) {
        for lane in 0..ABREAST {
            let Terms { pension_rate, shares, stakes, .. } = year.terms(lane, state);
            self.pension_rate[lane] = pension_rate;
            self.share[lane] = shares[state as usize];
            self.to_heirs[lane] = stakes.to_heirs;
            self.weight[lane] = stakes.q;
            if state == State::Both {
                self.survivors_share[lane] = shares[State::Spouse as usize];
                for next in State::ALL {
                    self.kept[next as usize][lane] = stakes.kept[next as usize];
                }
            }
        }
    }

    #[inline(always)]
    fn fill(&mut self, year: &PricedYear, state: State, sharing: Sharing) {
        state.as_constant(
            #[inline(always)]
            |state| self.set(year, state),
        );
        self.fair_credit = self.weight;
        sharing.fair_credits(&mut self.fair_credit);
        if sharing.fairness == Fairness::ClaimIsFairCredit {
            self.weight = self.fair_credit;
        } else {
            self.weight.iter_mut().for_each(|q| *q = sharing.weight(*q));
        }
    }

    /// One class's, where its block is [priced as](Block::priced_as) this `state` and pays this share
    /// `late`. They have only what a pooled balance's year needs.
    #[inline(always)]
    pub fn of(&self, lane: usize, state: State, late: f64) -> Terms {
        let share = |next: State| match next {
            State::Member | State::Both => self.share[lane],
            State::Spouse => self.survivors_share[lane],
        };
        // A single life keeps all of its balance for as long as it lasts.
        let kept =
            |next: State| if state == State::Both { self.kept[next as usize][lane] } else { 1.0 };
        Terms {
            state,
            pension_rate: self.pension_rate[lane],
            adjustment: 1.0,
            shares: by_state(share),
            late,
            stakes: Stakes { kept: by_state(kept), to_heirs: self.to_heirs[lane], q: f64::NAN },
            on_death: f64::NAN,
            refund: Refund::None,
        }
    }
}

/// One year's terms.
#[derive(Default)]
pub struct YearTerms {
    /// By block: its place in `terms`, if it is open.
    places: Vec<u32>,
    terms: Vec<BlockTerms>,
}

impl YearTerms {
    #[inline(always)]
    pub fn of(&self, block: usize) -> &BlockTerms {
        &self.terms[self.places[block] as usize]
    }

    /// Starts to bring what a block in this `state` needs into the processor's cache.
    #[inline(always)]
    pub fn prefetch(&self, block: usize, state: State) {
        let Some(terms) = self.terms.get(self.places[block] as usize) else { return };
        match state {
            State::Both => prefetch(terms, size_of::<BlockTerms>()),
            _ => prefetch(terms, std::mem::offset_of!(BlockTerms, kept)),
        }
    }
}

/// Prices the classes on one run's outlook, an edition of the table at a time.
pub struct Pricer<'a> {
    design: &'a Design,
    classes: &'a HouseholdClasses,
    outlook: &'a Outlook,
    /// By priced life.
    editions: Vec<Editions>,
    covers: Covers,
    /// The years of the latest edition, and their terms.
    in_force: Range<usize>,
    years: &'a mut Vec<YearTerms>,
}

impl<'a> Pricer<'a> {
    /// It writes over what is in the `room`. Clearing fresh memory in every run would be slower.
    pub fn new(
        design: &'a Design,
        classes: &'a HouseholdClasses,
        outlook: &'a Outlook,
        room: &'a mut Vec<YearTerms>,
    ) -> Self {
        Self {
            design,
            classes,
            outlook,
            editions: classes.lives.editions(design, outlook),
            covers: Covers::default(),
            in_force: 0..0,
            years: room,
        }
    }

    /// The terms from year `t` to the end of its edition. Years come in order. Only one edition's are
    /// kept, so that they stay in the processor's cache.
    pub fn since(&mut self, t: usize) -> &mut [YearTerms] {
        if !self.in_force.contains(&t) {
            self.price_edition(self.outlook.edition(self.design, t));
        }
        &mut self.years[t - self.in_force.start..self.in_force.len()]
    }

    pub fn all_years(mut self) -> Vec<YearTerms> {
        (0..self.design.years).map(|t| std::mem::take(&mut self.since(t)[0])).collect()
    }

    fn price_edition(&mut self, in_force: Range<usize>) {
        let classes = self.classes;
        self.in_force = in_force.clone();
        self.years.resize_with(in_force.len().max(self.years.len()), YearTerms::default);
        for (t, year) in in_force.clone().zip(self.years.iter_mut()) {
            year.places.resize(classes.blocks.len(), 0);
            let mut count = 0;
            for (number, _) in classes.open_in(t) {
                year.places[number] = count as u32;
                count += 1;
            }
            year.terms.resize(count.max(year.terms.len()), BlockTerms::default());
        }
        let mut loaded = None;
        for &number in &classes.by_kind {
            let block = &classes.blocks[number];
            let open = in_force.start.max(block.years.start)..in_force.end.min(block.years.end);
            if open.is_empty() {
                continue;
            }
            if loaded.replace(block.kind) != Some(block.kind) {
                self.covers.load(open.start, insured(block, &self.editions, open.start));
            }
            // At the market's rate, each year is priced as if its own were to last.
            let together = if block.contract.rate.is_random() { 1 } else { open.len() };
            for first in open.step_by(together) {
                self.price_block(number, first..first + together);
            }
        }
    }

    /// One pass of the recursion, at the annuity rate of the first of these `years`.
    fn price_block(&mut self, number: usize, years: Range<usize>) {
        let Self { design, classes, .. } = *self;
        let block = &classes.blocks[number];
        let annuity_rate = self.outlook.annuity_rates[years.start];
        let at_age =
            |age| block.contract.accumulation(design.yields(block.fund, age, annuity_rate));
        let in_glide = |t: usize| {
            let oldest = classes.members.age(0, t);
            std::array::from_fn(|lane| at_age(oldest.saturating_sub(block.born(lane))))
        };
        let interest = match design.glide(block.fund) {
            Some(_) if !block.contract.rate.is_random() => Interest::ByYear(&in_glide),
            _ => Interest::Level(&[at_age(0); ABREAST]),
        };
        vectorized(
            #[inline(always)]
            || {
                self.covers.price(
                    &block.contract,
                    block.state,
                    years,
                    interest,
                    #[inline(always)]
                    |t, year| {
                        let YearTerms { places, terms } = &mut self.years[t - self.in_force.start];
                        terms[places[number] as usize].fill(year, block.state, design.sharing);
                    },
                );
            },
        );
    }
}

/// A block's classes, on the edition of year `t`.
fn insured<'a>(
    block: &'a Block,
    editions: &'a [Editions],
    t: usize,
) -> impl Iterator<Item = Insured<'a>> {
    block.classes.iter().map(move |&(class, first)| {
        let rates = |person: Option<Person>| {
            person.map_or(&[][..], |person| editions[person.priced].rates(first, t))
        };
        Insured {
            first,
            first_paid: class.first_paid,
            member: rates(class.member),
            spouse: rates(class.spouse),
        }
    })
}
