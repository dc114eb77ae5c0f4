//! The distributions of a drawn entrant's profile, premium and year of death.

use itertools::izip;

use super::alias::{Alias, Kind};
use super::spouses::SpouseSampler;
use crate::pool::classes::Classes;
use crate::population::{Design, Premium};
use crate::random::{Stream, normal};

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
    /// The lives that entrants of the first year can have, and each one's place in `premiums`.
    pub(super) entry_lives: Vec<usize>,
    entry_premiums: Vec<usize>,
    /// `None` in a pool without couples.
    pub(super) spouses: Option<SpouseSampler>,
}

impl<'a> EntrantSampler<'a> {
    pub fn new(design: &'a Design, classes: Classes, spouse_classes: Option<Classes>) -> Self {
        let profiles = design.profiles();
        let mut owed = Vec::new();
        let mut entry_lives = Vec::new();
        let mut entry_profiles = Vec::new();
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
                entry_profiles.push(profile);
            }
            sum += chance;
            let words = (sum / total * 4_294_967_296.0).round() as u64 - given;
            given += words;
            owed.push((Kind::new(class, entry_lives.len() - 1), words));
        }
        let (entry_lives, entry_premiums) = entry_lives.into_iter().unzip();
        let spouses = spouse_classes.filter(|_| design.has_couples());
        Self {
            design,
            classes,
            profiles: Alias::new(owed),
            premiums,
            entry_lives,
            entry_premiums,
            spouses: spouses.map(|classes| SpouseSampler::new(design, classes, &entry_profiles)),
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
        self.premiums[self.entry_premiums[usize::from(entry)]]
    }

    pub(super) fn has_lognormal_premiums(&self) -> bool {
        self.premiums.iter().any(|premium| premium.is_lognormal())
    }

    /// Replaces the premiums that are lognormal. Each entrant takes one draw, whatever theirs is.
    pub(super) fn draw_lognormal_premiums(
        &self,
        draws: &mut Stream,
        entries: &[u16],
        amounts: &mut [f64],
    ) {
        if !self.has_lognormal_premiums() {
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
