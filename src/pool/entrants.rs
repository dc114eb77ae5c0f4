//! Drawing entrants in batches: three random words each, for profile, premium and year of death.

use rand::RngExt;

use super::classes::Classes;
use super::lifetimes::{Guide, Lifetimes};
use super::{Design, Premium};
use crate::random::{Purpose, Stream, stream, uniform};
use crate::simd::vectorized;

/// Small enough to stay in the processor's first cache.
const BATCH: usize = 256;
const SHORTCUT_BITS: u32 = 11;

/// Members who join together.
pub struct Batch<'a> {
    pub class: &'a [u32],
    pub premium: &'a [f64],
    /// The year of death; the study's length for those who outlive it.
    pub death: &'a [u32],
    /// The first member's place on the roster, if they come from it.
    pub listed: Option<usize>,
}

/// A profile, placed as of the first year; each later year moves it on by one cohort.
#[derive(Clone, Copy)]
struct Kind {
    /// The highest random word that gives this kind.
    last_word: u32,
    life: u32,
    class: u32,
    group: u32,
}

/// What all runs share for drawing entrants.
pub struct Lottery {
    kinds: Vec<Kind>,
    /// The first kind that a word with these top bits can give.
    shortcut: Box<[u32; 1 << SHORTCUT_BITS]>,
    premiums: Vec<Premium>,
    guide: Guide,
    classes: Classes,
}

impl Lottery {
    pub fn new(design: &Design, classes: Classes, guide: Guide) -> Self {
        let (mut kinds, mut sum) = (Vec::new(), 0.0);
        for (profile, chance) in design.profiles() {
            sum += chance;
            let (life, class) = classes.place(profile, 0);
            let last_word = (sum * 4_294_967_296.0 - 0.5) as u32;
            kinds.push(Kind { last_word, life: life as u32, class: class as u32, group: profile.group.into() });
        }
        kinds.last_mut().into_iter().for_each(|kind| kind.last_word = u32::MAX);
        let first_kind = |top: usize| {
            kinds.partition_point(|kind| kind.last_word < (top as u32) << (32 - SHORTCUT_BITS)) as u32
        };
        let shortcut = Box::new(std::array::from_fn(first_kind));
        let premiums = design.groups.iter().map(|group| group.premium).collect();
        Self { kinds, shortcut, premiums, guide, classes }
    }

    #[inline(always)]
    fn kind(&self, word: u32) -> Kind {
        let mut place = self.shortcut[(word >> (32 - SHORTCUT_BITS)) as usize] as usize;
        while word > self.kinds[place].last_word {
            place += 1;
        }
        self.kinds[place]
    }
}

/// One run's entrants. Drawing a year again gives the same members, so that histories and the
/// audit can go over them without their being kept.
pub struct Intake<'a> {
    design: &'a Design,
    lottery: &'a Lottery,
    lifetimes: &'a Lifetimes,
    drawn: Stream,
    listed: Stream,
    words: [[u32; 3]; BATCH],
    life: [u32; BATCH],
    class: [u32; BATCH],
    premium: [f64; BATCH],
    draw: [f64; BATCH],
    death: [u32; BATCH],
}

impl<'a> Intake<'a> {
    pub fn new(design: &'a Design, lottery: &'a Lottery, lifetimes: &'a Lifetimes, run: usize) -> Self {
        Self {
            design,
            lottery,
            lifetimes,
            drawn: stream(design.seed, run, Purpose::Entrants),
            listed: stream(design.seed, run, Purpose::RosterDeaths),
            words: [[0; 3]; BATCH],
            life: [0; BATCH],
            class: [0; BATCH],
            premium: [0.0; BATCH],
            draw: [0.0; BATCH],
            death: [0; BATCH],
        }
    }

    /// Hands `take` year `t`'s members from the roster, then `drawn` more. Years come in order.
    pub fn year(&mut self, t: usize, drawn: usize, mut take: impl FnMut(Batch)) {
        let joining = self.design.roster.joining(t);
        for first in joining.clone().step_by(BATCH) {
            let count = BATCH.min(joining.end - first);
            self.list(t, first, count);
            take(self.finish(t, count, Some(first)));
        }
        // Each year starts at its own place in the stream, so the cases of a sweep draw the same
        // entrants however many they drew before.
        self.drawn.set_word_pos((t as u128) << 40);
        for first in (0..drawn).step_by(BATCH) {
            let count = BATCH.min(drawn - first);
            self.draw(t, count);
            take(self.finish(t, count, None));
        }
    }

    fn list(&mut self, t: usize, first: usize, count: usize) {
        let words = &mut self.words.as_flattened_mut()[..count];
        self.listed.fill(words);
        for (i, member) in self.design.roster.members[first..][..count].iter().enumerate() {
            let (life, class) = self.lottery.classes.place(member.profile, t);
            (self.life[i], self.class[i]) = (life as u32, class as u32);
            (self.premium[i], self.draw[i]) = (member.premium, uniform(words[i]));
        }
    }

    fn draw(&mut self, t: usize, count: usize) {
        let words = &mut self.words[..count];
        self.drawn.fill(words.as_flattened_mut());
        let (premiums, draws, lottery) = (&mut self.premium[..count], &mut self.draw[..count], self.lottery);
        vectorized(
            #[inline(always)]
            || {
                for ((premium, draw), words) in premiums.iter_mut().zip(draws).zip(&*words) {
                    (*premium, *draw) = (uniform(words[1]), uniform(words[2]));
                }
                if let [only] = lottery.premiums[..] {
                    premiums.iter_mut().for_each(|premium| *premium = only.quantile(*premium));
                }
            },
        );
        for ((life, class), words) in self.life.iter_mut().zip(&mut self.class).zip(&*words) {
            let kind = lottery.kind(words[0]);
            (*life, *class) = (kind.life + t as u32, kind.class + t as u32);
        }
        if lottery.premiums.len() > 1 {
            for (premium, words) in premiums.iter_mut().zip(&*words) {
                *premium = lottery.premiums[lottery.kind(words[0]).group as usize].quantile(*premium);
            }
        }
    }

    fn finish(&mut self, t: usize, count: usize, listed: Option<usize>) -> Batch<'_> {
        for ((death, &life), &draw) in self.death[..count].iter_mut().zip(&self.life).zip(&self.draw) {
            *death = self.lifetimes.death(&self.lottery.guide, life as usize, t, draw) as u32;
        }
        Batch { class: &self.class[..count], premium: &self.premium[..count], death: &self.death[..count], listed }
    }
}
