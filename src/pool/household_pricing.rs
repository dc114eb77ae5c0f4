//! Pricing every [household class](super::household_classes) in every year.

use std::ops::Range;

use super::block_terms::{Form, YearTerms};
use super::household_classes::{Block, HouseholdClasses, Person};
use super::priced_lives::LatestEdition;
use super::schedule::Outlook;
use crate::contract::covers::{ABREAST, Covers, Insured, Interest};
use crate::population::Design;
use crate::simd::vectorized;

/// Prices the classes on one run's outlook, an edition of the table at a time.
pub struct Pricer<'a> {
    design: &'a Design,
    classes: &'a HouseholdClasses,
    outlook: &'a Outlook,
    edition: LatestEdition<'a>,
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
            edition: classes.lives.latest_edition(design, outlook),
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
        self.edition.revise(in_force.clone());
        self.years.resize_with(in_force.len().max(self.years.len()), YearTerms::default);
        for (t, year) in in_force.clone().zip(self.years.iter_mut()) {
            year.lay_out(classes.blocks.len(), classes.open_in(t).map(|(number, _)| number));
        }
        let mut loaded = None;
        for &number in &classes.by_kind {
            let block = &classes.blocks[number];
            let open = in_force.start.max(block.years.start)..in_force.end.min(block.years.end);
            if open.is_empty() {
                continue;
            }
            if loaded.replace(block.kind) != Some(block.kind) {
                self.covers.load(open.start, insured(block, &self.edition));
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
        let can_be_usual = design.sharing.is_usual() && design.glide(block.fund).is_none();
        // Their room arrives from memory while the recursion comes down from the last age.
        let form = Form { state: block.priced_as(), is_usual: can_be_usual };
        years.clone().for_each(|t| self.years[t - self.in_force.start].prefetch(number, form));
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
                        let is_usual = can_be_usual && year.is_level;
                        let room = self.years[t - self.in_force.start].room_for(number, is_usual);
                        if is_usual {
                            room.fill_usual(year, block.state);
                        } else {
                            room.fill(year, block.state, design.sharing);
                        }
                    },
                );
            },
        );
    }
}

/// A block's classes, on this `edition`.
fn insured<'a>(block: &'a Block, edition: &'a LatestEdition) -> impl Iterator<Item = Insured<'a>> {
    block.classes.iter().map(move |&(class, first)| {
        let rates = |person: Option<Person>| {
            person.map_or(&[][..], |person| edition.rates(person.priced, first))
        };
        Insured {
            first,
            first_paid: class.first_paid,
            member: rates(class.member),
            spouse: rates(class.spouse),
        }
    })
}
