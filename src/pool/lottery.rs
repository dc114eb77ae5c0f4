//! The odds behind a drawn entrant: of each profile, and of each year of death.

use std::hint::select_unpredictable;

use super::classes::Classes;
use super::lifetimes::Lifetimes;
use super::{Design, Premium};
use crate::simd::rank::Row;

/// The years of survival that a row of odds holds. Lives that reach its end are found the slow way.
pub const AHEAD: usize = 64;
/// A first look at the year of death tells this many steps of chance apart.
pub const STEPS: f64 = 32_768.0;

/// A profile, placed as of the first year; each later year moves it on by one cohort. It is one
/// word, so that picking it takes no branch.
#[derive(Clone, Copy, Default)]
pub struct Kind(u64);

impl Kind {
    fn new(class: usize, entry: usize) -> Self {
        Self((entry as u64) << 32 | class as u64)
    }

    #[inline(always)]
    pub fn class(self) -> u32 {
        self.0 as u32
    }

    /// Its place among the entry lives.
    #[inline(always)]
    pub fn entry(self) -> u16 {
        (self.0 >> 32) as u16
    }
}

/// One column of Walker's alias table: words below `cut` give the first kind, the rest the second.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Column {
    cut: u32,
    kinds: [Kind; 2],
}

/// The step that a chance falls in; on an edge, either side of it.
#[inline(always)]
fn step(chance: f64) -> i16 {
    let steps = chance * STEPS - 0.5;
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
    /// A power of two of them, picked by a word's top bits.
    columns: Vec<Column>,
    /// By mortality group.
    premiums: Vec<Premium>,
    /// The lives that entrants of the first year can have, each with its group.
    pub entry_lives: Vec<(usize, usize)>,
}

/// Shares out all 2³² words among the kinds, each of which is owed `words` of them (Vose's method).
fn alias_table(mut owed: Vec<(Kind, u64)>) -> Vec<Column> {
    let Some(&(filler, _)) = owed.first() else { return Vec::new() };
    owed.resize(owed.len().next_power_of_two().max(2), (filler, 0));
    let height = (1 << 32) / owed.len() as u64;
    let mut columns: Vec<Column> =
        owed.iter().map(|&(kind, _)| Column { cut: 0, kinds: [kind; 2] }).collect();
    let (mut short, mut tall): (Vec<usize>, Vec<usize>) =
        (0..owed.len()).partition(|&place| owed[place].1 < height);
    while let (Some(place), Some(&donor)) = (short.pop(), tall.last()) {
        columns[place].cut = (place as u64 * height + owed[place].1) as u32;
        columns[place].kinds[1] = owed[donor].0;
        owed[donor].1 -= height - owed[place].1;
        if owed[donor].1 < height {
            short.extend(tall.pop());
        }
    }
    columns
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
            columns: alias_table(owed),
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
                    let scale = 1.0 / now;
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

    /// The kind of entrant that each random word gives.
    #[inline(never)]
    pub fn pick(&self, words: &[u32], kinds: &mut [Kind]) {
        let (columns, shift) = (&self.columns[..], 32 - self.columns.len().trailing_zeros());
        // The mask changes nothing, but spares a bounds check.
        let Some(mask) = columns.len().checked_sub(1) else { return };
        for (kind, &word) in kinds.iter_mut().zip(words) {
            let Column { cut, kinds: [first, second] } = columns[(word >> shift) as usize & mask];
            *kind = select_unpredictable(word < cut, first, second);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_alias_table_gives_each_kind_exactly_its_words() {
        let words = [1, 3 << 30, 0, 12_345, (1 << 30) - 12_346];
        let columns = alias_table(
            (0..).zip(words).map(|(class, words)| (Kind::new(class, 0), words)).collect(),
        );
        let (height, mut given) = ((1 << 32) / columns.len() as u64, [0; 5]);
        for (place, column) in (0..).zip(&columns) {
            let first = u64::from(column.cut).saturating_sub(place * height);
            given[column.kinds[0].class() as usize] += first;
            given[column.kinds[1].class() as usize] += height - first;
        }
        assert_eq!(given, words);
    }
}
