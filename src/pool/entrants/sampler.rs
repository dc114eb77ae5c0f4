//! The distributions of a drawn entrant's profile, premium and year of death.

use itertools::izip;

use super::alias::{Alias, Kind};
use crate::pool::classes::Classes;
use crate::pool::lifetimes::{AHEAD, Lifetimes};
use crate::pool::{Design, Premium};
use crate::random::{Stream, normal};
use crate::simd::rank::Row;

/// Chances of survival are first compared as 15-bit integers: so many steps from 0 to 1.
pub const STEPS: f64 = 32_768.0;

/// The step that a chance, counted in steps, falls in; on an edge, either side of it.
#[inline(always)]
fn step(chance: f64) -> i16 {
    let steps = chance - 0.5;
    // Adding 1.5 · 2⁵² rounds to an integer held in the low bits.
    (if steps < STEPS - 1.0 { steps } else { STEPS - 1.0 } + 6_755_399_441_055_744.0).to_bits()
        as i16
}

/// The quantile of the premium of an entrant whose profile came from the same `word`.
///
/// This is Fibonacci hashing: multiplying by 2³² over the golden ratio spreads any range of
/// consecutive words evenly. A profile is a few such ranges, so each sees the whole distribution.
#[inline(always)]
fn quantile(word: u32) -> f32 {
    (word.wrapping_mul(0x9E37_79B9) >> 8) as i32 as f32 * (1.0 / 16_777_216.0)
}

/// What all runs share for drawing entrants.
pub struct EntrantSampler<'a> {
    pub(super) design: &'a Design,
    pub(super) classes: Classes,
    pub(super) profiles: Alias,
    /// The distinct ones.
    premiums: Vec<Premium>,
    /// The lives that entrants of the first year can have, each with its place in `premiums`.
    pub(super) entry_lives: Vec<(usize, usize)>,
}

impl<'a> EntrantSampler<'a> {
    pub fn new(design: &'a Design, classes: Classes) -> Self {
        let profiles = design.profiles();
        let mut owed = Vec::new();
        let mut entry_lives = Vec::new();
        let mut premiums = Vec::new();
        let mut sum = 0.0;
        let mut given = 0;
        let total: f64 = profiles.iter().map(|profile| profile.1).sum();
        for (profile, chance) in profiles {
            let (life, class) = classes.place(profile, 0);
            // Profiles come life by life.
            let premium = design.premium(profile);
            let known = premiums.iter().position(|&known| known == premium);
            premiums.extend(known.is_none().then_some(premium));
            let entry = (life, known.unwrap_or(premiums.len() - 1));
            if entry_lives.last() != Some(&entry) {
                entry_lives.push(entry);
            }
            sum += chance;
            let words = (sum / total * 4_294_967_296.0).round() as u64 - given;
            given += words;
            owed.push((Kind::new(class, entry_lives.len() - 1), words));
        }
        Self { design, classes, profiles: Alias::new(owed), premiums, entry_lives }
    }

    /// Sets each entry life's curve: the steps of its chances of living 1, 2, 3… years from `t`.
    #[inline(always)]
    pub(super) fn survival_curves(&self, lifetimes: &Lifetimes, t: usize, curves: &mut [Row]) {
        for (curve, (life, _)) in curves.iter_mut().zip(&self.entry_lives) {
            match lifetimes.ahead::<AHEAD>(life + t, t) {
                Some((now, later)) => {
                    let scale = STEPS / now;
                    // Late in the study the second half of each curve is zeros, so it is not worked out.
                    let used = if later[AHEAD / 2] == 0.0 { AHEAD / 2 } else { AHEAD };
                    curve.0[AHEAD / 2..].fill(0);
                    let steps = curve.0[..used].iter_mut().zip(later);
                    steps.for_each(|(point, alive)| *point = step(alive * scale));
                }
                // The curve has underflowed. The highest step leaves every draw unsure, so that
                // each is settled year by year.
                None => curve.0.fill(i16::MAX),
            }
        }
    }

    /// The premium of each entrant picked from `words`. `points` is room to work in.
    #[inline(always)]
    pub(super) fn draw_premiums(
        &self,
        words: &[u32],
        entries: &[u16],
        points: &mut [f32],
        amounts: &mut [f64],
    ) {
        if let [only] = self.premiums[..] {
            // Two loops, because the first is in single precision and so does twice as many at once.
            points
                .iter_mut()
                .zip(words)
                .for_each(|(point, &word)| *point = only.curve(quantile(word)));
            let amounts = amounts.iter_mut().zip(&points[..words.len()]);
            return amounts.for_each(|(amount, point)| *amount = only.amount(*point));
        }
        for (amount, &word, &entry) in izip!(amounts.iter_mut(), words, entries) {
            let premium = self.premium_of(entry);
            *amount = premium.amount(premium.curve(quantile(word)));
        }
    }

    #[inline(always)]
    fn premium_of(&self, entry: u16) -> Premium {
        self.premiums[self.entry_lives[usize::from(entry)].1]
    }

    /// Replaces the premiums that are lognormal. Each entrant takes one draw, whatever theirs is.
    pub(super) fn draw_lognormal_premiums(
        &self,
        draws: &mut Stream,
        entries: &[u16],
        amounts: &mut [f64],
    ) {
        if !self.premiums.iter().any(|premium| premium.is_lognormal()) {
            return;
        }
        for (amount, &entry) in amounts.iter_mut().zip(entries) {
            let score = normal(draws);
            let premium = self.premium_of(entry);
            if premium.is_lognormal() {
                *amount = premium.at_score(score);
            }
        }
    }
}
