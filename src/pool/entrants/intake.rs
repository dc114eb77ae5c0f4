//! One run's entrants, a batch at a time.

use std::ops::Range;

use rand::RngExt;

use super::BATCH;
use super::batch::Batch;
use super::curves::{Curves, STEPS};
use super::sampler::EntrantSampler;
use super::spouses::{ALL_SINGLE, Spouses};
use crate::pool::lifetimes::Lifetimes;
use crate::pool::true_mortality::TrueMortality;
use crate::random::{Purpose, Stream, stream, uniform};
use crate::simd::rank::{TOGETHER, UNSURE};
use crate::simd::vectorized;

/// One run's entrants. Drawing a year again gives the same members, so that histories and the
/// audit can go over them without their being kept.
pub struct Intake<'a> {
    sampler: &'a EntrantSampler<'a>,
    lifetimes: &'a Lifetimes,
    profiles: Stream,
    lifespans: Stream,
    balances: Stream,
    choices: Stream,
    listed: Stream,
    /// It is the same in every run, as all else about the roster is.
    listed_choices: Stream,
    spouses: Option<Spouses<'a>>,
    curves: Curves,
    /// Each picks a profile and a premium.
    words: [u32; BATCH],
    /// Each has the draws for two years of death.
    halves: [u32; BATCH / 2],
    /// The step in which each draw for the year of death falls.
    steps: [i16; BATCH],
    /// Each one's place among the entry lives.
    entry: [u16; BATCH],
    lived: [u16; BATCH],
    points: [f32; BATCH],
    class: [u32; BATCH],
    premium: [f64; BATCH],
    death: [u32; BATCH],
    choice: [u32; BATCH],
}

impl<'a> Intake<'a> {
    pub fn new(sampler: &'a EntrantSampler, mortality: &'a TrueMortality, run: usize) -> Self {
        let spouses = sampler.spouses.as_ref().zip(mortality.spouses.as_ref());
        let seed = sampler.design.seed;
        Self {
            sampler,
            lifetimes: &mortality.members,
            spouses: spouses
                .map(|(sampler, lifetimes)| Spouses::new(sampler, lifetimes, seed, run)),
            profiles: stream(seed, run, Purpose::Entrants),
            lifespans: stream(seed, run, Purpose::Lifespans),
            balances: stream(seed, run, Purpose::Balances),
            choices: stream(seed, run, Purpose::TakeUp),
            listed_choices: stream(seed, 0, Purpose::RosterTakeUp),
            listed: stream(seed, run, Purpose::RosterDeaths),
            curves: Curves::new(sampler.entry_lives.len()),
            words: [0; BATCH],
            halves: [0; BATCH / 2],
            steps: [0; BATCH],
            entry: [0; BATCH],
            lived: [0; BATCH],
            points: [0.0; BATCH],
            class: [0; BATCH],
            premium: [0.0; BATCH],
            death: [0; BATCH],
            choice: [0; BATCH],
        }
    }

    /// Hands `take` year `t`'s members from the roster, then `drawn` more. Years come in order.
    pub fn year(&mut self, t: usize, drawn: usize, mut take: impl FnMut(Batch)) {
        let joining = self.sampler.design.roster.joining(t);
        for first in joining.clone().step_by(BATCH) {
            let count = BATCH.min(joining.end - first);
            self.list(t, first, count);
            if let Some(spouses) = &mut self.spouses {
                spouses.list(&self.sampler.design.roster.members[first..][..count], t);
            }
            take(self.batch(count, Some(first)));
        }
        if drawn > 0 {
            // Each year starts at its own place in the stream, so the cases of a sweep draw the
            // same entrants however many they drew before.
            let position = (t as u128) << 40;
            self.profiles.set_word_pos(position);
            self.lifespans.set_word_pos(position);
            if self.sampler.has_lognormal_premiums() {
                self.balances.set_word_pos(position);
            }
            self.choices.set_word_pos(position);
            if let Some(spouses) = &mut self.spouses {
                spouses.start_year(t, position);
            }
            self.curves.set(self.lifetimes, &self.sampler.entry_lives, t);
        }
        for first in (0..drawn).step_by(BATCH) {
            let count = BATCH.min(drawn - first);
            self.draw(t, count);
            if let Some(spouses) = &mut self.spouses {
                spouses.draw(&self.entry[..count], t);
            }
            take(self.batch(count, None));
        }
    }

    fn list(&mut self, t: usize, first: usize, count: usize) {
        self.listed.fill(&mut self.death[..count]);
        if self.sampler.design.take_up.is_some() {
            self.listed_choices.fill(&mut self.choice[..count]);
        }
        for (i, member) in self.sampler.design.roster.members[first..][..count].iter().enumerate() {
            let (life, class) = self.sampler.classes.place(member.profile, t);
            self.class[i] = class as u32;
            self.premium[i] = member.premium;
            self.death[i] = self.lifetimes.death(life, t, uniform(self.death[i])) as u32;
        }
    }

    /// Draws a batch in several short loops. One long loop would be slower, since each of an
    /// entrant's look-ups needs the one before.
    fn draw(&mut self, t: usize, count: usize) {
        let sampler = self.sampler;
        self.profiles.fill(&mut self.words[..count]);
        self.lifespans.fill(&mut self.halves[..count.div_ceil(2)]);
        if sampler.design.take_up.is_some() {
            self.choices.fill(&mut self.choice[..count]);
        }
        // Whole vectors from here on: what an earlier batch left beyond `count` does no harm.
        let whole = count.next_multiple_of(TOGETHER);
        sampler.profiles.pick(&self.words[..whole], &mut self.class, &mut self.entry);
        vectorized(
            #[inline(always)]
            || {
                for (steps, word) in
                    self.steps[..whole].as_chunks_mut().0.iter_mut().zip(&self.halves)
                {
                    *steps = [*word as i16 & i16::MAX, (word >> 16) as i16 & i16::MAX];
                }
                sampler.draw_premiums(
                    &self.words[..whole],
                    &self.entry,
                    &mut self.points,
                    &mut self.premium,
                );
            },
        );
        sampler.draw_lognormal_premiums(
            &mut self.balances,
            &self.entry[..count],
            &mut self.premium,
        );
        self.curves.rank(&self.entry[..whole], &self.steps[..whole], &mut self.lived[..whole]);
        vectorized(
            #[inline(always)]
            || {
                for part in 0..whole / TOGETHER {
                    self.place_in_year(t, part * TOGETHER..(part + 1) * TOGETHER);
                }
            },
        );
    }

    /// Turns first-year classes and years lived into year `t`'s classes and years of death.
    #[inline(always)]
    fn place_in_year(&mut self, t: usize, entrants: Range<usize>) {
        // About one draw in 700 ties with a point of the curve, and needs more bits.
        if self.lived[entrants.clone()].iter().fold(false, |any, &years| any | (years >= UNSURE)) {
            self.settle_ties(t, entrants.clone());
        }
        self.class[entrants.clone()].iter_mut().for_each(|class| *class += t as u32);
        let deaths = self.death[entrants.clone()].iter_mut().zip(&self.lived[entrants]);
        deaths.for_each(|(death, &lived)| *death = t as u32 + u32::from(lived));
    }

    /// Settles the years lived that a step left unsure. The entrant's word says where in the step
    /// their draw falls.
    #[cold]
    #[inline(never)]
    fn settle_ties(&mut self, t: usize, entrants: Range<usize>) {
        for i in entrants {
            if self.lived[i] >= UNSURE {
                let within = uniform(self.words[i].wrapping_mul(0x6A09_E667));
                let draw = (f64::from(self.steps[i]) + within) / STEPS;
                let life = self.sampler.entry_lives[usize::from(self.entry[i])] + t;
                self.lived[i] = (self.lifetimes.death(life, t, draw) - t) as u16;
            }
        }
    }

    fn batch(&self, count: usize, listed: Option<usize>) -> Batch<'_> {
        Batch {
            class: &self.class[..count],
            premium: &self.premium[..count],
            death: &self.death[..count],
            choice: &self.choice[..count],
            listed,
            spouses: &self.spouses.as_ref().map_or(&ALL_SINGLE, |spouses| &spouses.batch)[..count],
        }
    }
}
