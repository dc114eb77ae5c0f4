//! Walker's alias table, which turns a random word into an entrant's profile.

use itertools::izip;

/// A profile, placed as of the first year; each later year moves it on by one cohort.
#[derive(Clone, Copy)]
pub struct Kind {
    class: u32,
    /// Its place among the entry lives.
    entry: u16,
}

impl Kind {
    pub fn new(class: usize, entry: usize) -> Self {
        Self { class: class as u32, entry: entry as u16 }
    }
}

/// A word's top bits pick one of a power of two of columns. Each has two kinds: the second for
/// words below its cut, the first for the rest.
#[derive(Default)]
pub struct Alias {
    cuts: Vec<u32>,
    kinds: Vec<Kind>,
}

impl Alias {
    /// Shares out all 2³² words among the kinds, each of which is owed so many (Vose's method).
    pub fn new(mut owed: Vec<(Kind, u64)>) -> Self {
        let Some(&(filler, _)) = owed.first() else { return Self::default() };
        owed.resize(owed.len().next_power_of_two().max(2), (filler, 0));
        let height = (1 << 32) / owed.len() as u64;
        let mut cuts = vec![0; owed.len()];
        let mut kinds: Vec<Kind> = owed.iter().flat_map(|&(kind, _)| [kind; 2]).collect();
        let (mut short, mut tall): (Vec<usize>, Vec<usize>) =
            (0..owed.len()).partition(|&place| owed[place].1 < height);
        while let (Some(place), Some(&donor)) = (short.pop(), tall.last()) {
            cuts[place] = (place as u64 * height + owed[place].1) as u32;
            kinds[2 * place] = owed[donor].0;
            owed[donor].1 -= height - owed[place].1;
            if owed[donor].1 < height {
                short.extend(tall.pop());
            }
        }
        Self { cuts, kinds }
    }

    /// The class and the entry life that each random word gives.
    pub fn pick(&self, words: &[u32], classes: &mut [u32], entries: &mut [u16]) {
        let cuts = &self.cuts[..];
        let kinds = &self.kinds[..];
        let shift = 32 - cuts.len().trailing_zeros();
        for (&word, class, entry) in izip!(words, classes, entries) {
            let column = (word >> shift) as usize;
            // Arithmetic, since the processor could not predict a branch on a random word.
            let kind = kinds[2 * column + usize::from(word < cuts[column])];
            *class = kind.class;
            *entry = kind.entry;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_gets_exactly_its_words() {
        let words = [1, 3 << 30, 0, 12_345, (1 << 30) - 12_346];
        let owed = (0..).zip(words).map(|(class, words)| (Kind::new(class, 0), words));
        let Alias { cuts, kinds } = Alias::new(owed.collect());
        let height = (1 << 32) / cuts.len() as u64;
        let mut given = [0; 5];
        for (place, cut) in cuts.into_iter().enumerate() {
            let below = u64::from(cut).saturating_sub(place as u64 * height);
            given[kinds[2 * place + 1].class as usize] += below;
            given[kinds[2 * place].class as usize] += height - below;
        }
        assert_eq!(given, words);
    }
}
