//! Drawing entrants in batches, from two random words each.

use rand::RngExt;

use super::lifetimes::Lifetimes;
use super::lottery::Odds;
use super::{Pool, Premium};
use crate::random::{Purpose, Stream, stream, uniform};
use crate::simd::vectorized;

/// Small enough to stay in the processor's first cache.
const BATCH: usize = 256;

/// Members who join together.
pub struct Batch<'a> {
    pub class: &'a [u32],
    pub premium: &'a [f64],
    /// The year of death; the study's length for those who outlive it.
    pub death: &'a [u32],
    /// The first member's place on the roster, if they come from it.
    pub listed: Option<usize>,
}

/// The premium of an entrant whose profile came from the same `word`.
///
/// A profile is a stretch of consecutive words. Times 2³² over the golden ratio, any such stretch
/// spreads evenly over all words, so every profile sees the whole distribution: to a few parts in
/// 2³² times the profile's chance.
#[inline(always)]
fn premium(premiums: Premium, word: u32) -> f64 {
    premiums.quantile(uniform(word.wrapping_mul(0x9E37_79B9)))
}

/// One run's entrants. Drawing a year again gives the same members, so that histories and the
/// audit can go over them without their being kept.
pub struct Intake<'a> {
    pool: &'a Pool<'a>,
    lifetimes: &'a Lifetimes,
    drawn: Stream,
    listed: Stream,
    odds: Vec<Odds>,
    /// The low half picks the profile and premium, and the high half the year of death.
    words: [u64; BATCH],
    class: [u32; BATCH],
    premium: [f64; BATCH],
    death: [u32; BATCH],
}

impl<'a> Intake<'a> {
    pub fn new(pool: &'a Pool, lifetimes: &'a Lifetimes, run: usize) -> Self {
        Self {
            pool,
            lifetimes,
            drawn: stream(pool.design.seed, run, Purpose::Entrants),
            listed: stream(pool.design.seed, run, Purpose::RosterDeaths),
            odds: vec![Odds::EMPTY; pool.lottery.entry_lives.len()],
            words: [0; BATCH],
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
            self.drawn.set_word_pos((t as u128) << 40);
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

    fn draw(&mut self, t: usize, count: usize) {
        let (words, lottery, odds) = (&mut self.words[..count], &self.pool.lottery, &self.odds[..]);
        self.drawn.fill(words);
        let (words, kind_of, premiums) = (&*words, lottery.picker(), &mut self.premium[..count]);
        match lottery.premiums[..] {
            [only] => vectorized(
                #[inline(always)]
                || premiums.iter_mut().zip(words).for_each(|(amount, &word)| *amount = premium(only, word as u32)),
            ),
            _ => premiums.iter_mut().zip(words).for_each(|(amount, &word)| {
                *amount = premium(lottery.premiums[kind_of(word as u32).group as usize], word as u32);
            }),
        }
        for ((class, death), &word) in self.class.iter_mut().zip(&mut self.death).zip(words) {
            let kind = kind_of(word as u32);
            (*class, *death) = (t as u32 + kind.class, t as u32 + odds[kind.entry as usize].years((word >> 32) as u32));
        }
    }

    fn batch(&self, count: usize, listed: Option<usize>) -> Batch<'_> {
        Batch { class: &self.class[..count], premium: &self.premium[..count], death: &self.death[..count], listed }
    }
}
