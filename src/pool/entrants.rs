//! Drawing entrants in batches, from 48 random bits each.

use rand::RngExt;

use super::Pool;
use super::lifetimes::Lifetimes;
use super::lottery::{AHEAD, STEPS};
use crate::random::{Purpose, Stream, stream, uniform};
use crate::simd::rank::{Row, rank};
use crate::simd::vectorized;

/// Small enough to stay in the processor's first cache.
const BATCH: usize = 512;

/// Members who join together.
pub struct Batch<'a> {
    pub class: &'a [u32],
    pub premium: &'a [f64],
    /// The year of death; the study's length for those who outlive it.
    pub death: &'a [u32],
    /// The first member's place on the roster, if they come from it.
    pub listed: Option<usize>,
}

/// The years lived by an entrant whose draw is in `step`; their `word` says where in it.
#[cold]
#[inline(never)]
fn exact_years(lifetimes: &Lifetimes, entry_life: usize, t: usize, step: i16, word: u32) -> u32 {
    let draw = (f64::from(step) + uniform(word.wrapping_mul(0x6A09_E667))) / STEPS;
    (lifetimes.death(entry_life + t, t, draw) - t) as u32
}

/// One run's entrants. Drawing a year again gives the same members, so that histories and the
/// audit can go over them without their being kept.
pub struct Intake<'a> {
    pool: &'a Pool<'a>,
    lifetimes: &'a Lifetimes,
    profiles: Stream,
    lifespans: Stream,
    listed: Stream,
    odds: Vec<Row>,
    /// Each picks a profile and a premium.
    words: [u32; BATCH],
    /// The step in which each draw for the year of death falls.
    steps: [i16; BATCH],
    /// Each one's place among the entry lives.
    entry: [u32; BATCH],
    points: [f32; BATCH],
    class: [u32; BATCH],
    premium: [f64; BATCH],
    death: [u32; BATCH],
}

impl<'a> Intake<'a> {
    pub fn new(pool: &'a Pool, lifetimes: &'a Lifetimes, run: usize) -> Self {
        Self {
            pool,
            lifetimes,
            profiles: stream(pool.design.seed, run, Purpose::Entrants),
            lifespans: stream(pool.design.seed, run, Purpose::Lifespans),
            listed: stream(pool.design.seed, run, Purpose::RosterDeaths),
            odds: vec![Row([0; AHEAD]); pool.lottery.entry_lives.len()],
            words: [0; BATCH],
            steps: [0; BATCH],
            entry: [0; BATCH],
            points: [0.0; BATCH],
            class: [0; BATCH],
            premium: [0.0; BATCH],
            death: [0; BATCH],
        }
    }

    /// Hands `take` year `t`'s members from the roster, then `drawn` more. Years come in order.
    pub fn year(&mut self, t: usize, drawn: usize, mut take: impl FnMut(Batch)) {
        let joining = self.pool.design.roster.joining(t);
        for first in joining.clone().step_by(BATCH) {
            let count = BATCH.min(joining.end - first);
            self.list(t, first, count);
            take(self.batch(count, Some(first)));
        }
        if drawn > 0 {
            // Each year starts at its own place in the stream, so the cases of a sweep draw the
            // same entrants however many they drew before.
            [&mut self.profiles, &mut self.lifespans]
                .into_iter()
                .for_each(|stream| stream.set_word_pos((t as u128) << 40));
            vectorized(
                #[inline(always)]
                || self.pool.lottery.prepare(self.lifetimes, t, &mut self.odds),
            );
        }
        for first in (0..drawn).step_by(BATCH) {
            let count = BATCH.min(drawn - first);
            self.draw(t, count);
            take(self.batch(count, None));
        }
    }

    fn list(&mut self, t: usize, first: usize, count: usize) {
        self.listed.fill(&mut self.death[..count]);
        for (i, member) in self.pool.design.roster.members[first..][..count].iter().enumerate() {
            let (life, class) = self.pool.classes.place(member.profile, t);
            (self.class[i], self.premium[i]) = (class as u32, member.premium);
            self.death[i] = self.lifetimes.death(life, t, uniform(self.death[i])) as u32;
        }
    }

    /// Several short loops: one long one would wait on each entrant's chain of look-ups.
    fn draw(&mut self, t: usize, count: usize) {
        let (words, steps) = (&mut self.words[..count], &mut self.steps[..count]);
        self.profiles.fill(words);
        self.lifespans.fill(steps);
        let (classes, entries) = (&mut self.class[..count], &mut self.entry[..count]);
        let (premiums, deaths) = (&mut self.premium[..count], &mut self.death[..count]);
        let (words, lottery, odds, year) = (&*words, &self.pool.lottery, &self.odds[..], t as u32);
        lottery.pick(words, classes, entries);
        vectorized(
            #[inline(always)]
            || {
                steps.iter_mut().for_each(|step| *step &= i16::MAX);
                lottery.price(words, entries, &mut self.points, premiums);
            },
        );
        rank(odds, entries, steps, deaths);
        let lifetimes = self.lifetimes;
        vectorized(
            #[inline(always)]
            || {
                classes.iter_mut().for_each(|class| *class += year);
                for (first, deaths) in (0..).step_by(64).zip(deaths.chunks_mut(64)) {
                    // About one draw in 700 shares a step with the odds, and needs its place within it.
                    if deaths.iter().fold(0, |any, years| any | years) >= AHEAD as u32 {
                        for (i, years) in
                            (first..).zip(&mut *deaths).filter(|(_, years)| **years >= AHEAD as u32)
                        {
                            *years = exact_years(
                                lifetimes,
                                lottery.entry_lives[entries[i] as usize].0,
                                t,
                                steps[i],
                                words[i],
                            );
                        }
                    }
                }
                // So far `deaths` has held the years lived.
                deaths.iter_mut().for_each(|death| *death += year);
            },
        );
    }

    fn batch(&self, count: usize, listed: Option<usize>) -> Batch<'_> {
        Batch {
            class: &self.class[..count],
            premium: &self.premium[..count],
            death: &self.death[..count],
            listed,
        }
    }
}
