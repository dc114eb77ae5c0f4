//! The odds behind a drawn entrant: of each profile, and of each year of death.

use super::alias::{Alias, Kind};
use super::classes::Classes;
use super::lifetimes::Lifetimes;
use super::{Design, Premium};
use crate::simd::rank::Row;

/// The years of survival that a row of odds holds. Lives that reach its end are found the slow way.
pub const AHEAD: usize = 64;
/// A first look at the year of death tells this many steps of chance apart.
pub const STEPS: f64 = 32_768.0;

/// The step that a chance, counted in steps, falls in; on an edge, either side of it.
#[inline(always)]
fn step(chance: f64) -> i16 {
    let steps = chance - 0.5;
    // Adding 1.5 · 2⁵² rounds to an integer held in the low bits.
    (if steps < STEPS - 1.0 { steps } else { STEPS - 1.0 } + 6_755_399_441_055_744.0).to_bits()
        as i16
}

/// Where among the premiums an entrant falls whose profile came from the same `word`.
///
/// A profile is a few stretches of consecutive words. Multiplied by 2³² over the golden ratio, any
/// such stretch spreads evenly over all words, so every profile sees the whole distribution.
#[inline(always)]
fn share(word: u32) -> f32 {
    (word.wrapping_mul(0x9E37_79B9) >> 8) as i32 as f32 * (1.0 / 16_777_216.0)
}

/// What all runs share for drawing entrants.
pub struct Lottery {
    pub profiles: Alias,
    /// By mortality group.
    premiums: Vec<Premium>,
    /// The lives that entrants of the first year can have, each with its group.
    pub entry_lives: Vec<(usize, usize)>,
}

impl Lottery {
    pub fn new(design: &Design, classes: Classes) -> Self {
        let (mut owed, mut entry_lives) = (Vec::new(), Vec::new());
        let (profiles, mut sum, mut given) = (design.profiles(), 0.0, 0);
        let total: f64 = profiles.iter().map(|profile| profile.1).sum();
        for (profile, chance) in profiles {
            let (life, class) = classes.place(profile, 0);
            // Profiles come life by life.
            let entry = (life, usize::from(profile.group));
            entry_lives.extend((entry_lives.last() != Some(&entry)).then_some(entry));
            sum += chance;
            let words = (sum / total * 4_294_967_296.0).round() as u64 - given;
            given += words;
            owed.push((Kind::new(class, entry_lives.len() - 1), words));
        }
        Self {
            profiles: Alias::new(owed),
            premiums: design.groups.iter().map(|group| group.premium).collect(),
            entry_lives,
        }
    }

    /// Sets each entry life's `odds`: the steps of its chances of living 1, 2, 3… years from `t`.
    #[inline(always)]
    pub fn prepare(&self, lifetimes: &Lifetimes, t: usize, odds: &mut [Row]) {
        for (odds, (life, _)) in odds.iter_mut().zip(&self.entry_lives) {
            match lifetimes.ahead::<AHEAD>(life + t, t) {
                Some((now, later)) => {
                    let scale = STEPS / now;
                    // Late in the study, the second half of every row is past its end.
                    let used = if later[AHEAD / 2] == 0.0 { AHEAD / 2 } else { AHEAD };
                    odds.0[AHEAD / 2..].fill(0);
                    let steps = odds.0[..used].iter_mut().zip(later);
                    steps.for_each(|(odds, alive)| *odds = step(alive * scale));
                }
                // Every draw then counts the whole row or shares its step, and goes the slow way.
                None => odds.0.fill(i16::MAX),
            }
        }
    }

    /// The premium of each entrant picked from `words`. `points` is room to work in.
    #[inline(always)]
    pub fn price(&self, words: &[u32], entries: &[u16], points: &mut [f32], amounts: &mut [f64]) {
        if let [only] = self.premiums[..] {
            // Two loops, so that the first has twice the lanes.
            points
                .iter_mut()
                .zip(words)
                .for_each(|(point, &word)| *point = only.curve(share(word)));
            let amounts = amounts.iter_mut().zip(&points[..words.len()]);
            return amounts.for_each(|(amount, point)| *amount = only.amount(*point));
        }
        for ((amount, &word), &entry) in amounts.iter_mut().zip(words).zip(entries) {
            *amount = self.premiums[self.entry_lives[usize::from(entry)].1].quantile(share(word));
        }
    }
}
