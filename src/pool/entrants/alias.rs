//! Walker's alias table, which turns a random word into an entrant's profile.

use itertools::izip;

use crate::simd::alias::{COLUMNS, Columns};
use crate::simd::vectorized;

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

    /// In one word, if its class fits.
    fn packed(self) -> Option<u32> {
        Some(u32::from(self.entry) << 16 | u32::from(u16::try_from(self.class).ok()?))
    }

    #[inline(always)]
    fn unpacked(bits: u32) -> Self {
        Self { class: bits & 0xFFFF, entry: (bits >> 16) as u16 }
    }
}

/// A word's top bits pick one of a power of two of columns. Each has two kinds: the second for
/// words below its cut, the first for the rest.
#[derive(Default)]
pub struct Alias {
    cuts: Vec<u32>,
    kinds: Vec<Kind>,
    /// The same again, where the table is small enough for vector instructions.
    small: Option<Box<Columns>>,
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
        Self { small: small_table(&cuts, &kinds), cuts, kinds }
    }

    /// The class and the entry life that each random word gives.
    pub fn pick(&self, words: &[u32], classes: &mut [u32], entries: &mut [u16]) {
        let Some(table) = &self.small else { return self.pick_one_by_one(words, classes, entries) };
        table.pick(words, classes);
        vectorized(
            #[inline(always)]
            || {
                for (class, entry) in classes[..words.len()].iter_mut().zip(entries) {
                    Kind { class: *class, entry: *entry } = Kind::unpacked(*class);
                }
            },
        );
    }

    fn pick_one_by_one(&self, words: &[u32], classes: &mut [u32], entries: &mut [u16]) {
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

fn small_table(cuts: &[u32], kinds: &[Kind]) -> Option<Box<Columns>> {
    let packed: Vec<u32> = kinds.iter().map(|kind| kind.packed()).collect::<Option<_>>()?;
    // Where there are fewer columns, each is repeated.
    let column = |place: usize| place * cuts.len() / COLUMNS;
    (cuts.len() <= COLUMNS).then(|| {
        Box::new(Columns {
            cuts: std::array::from_fn(|place| cuts[column(place)]),
            below: std::array::from_fn(|place| packed[2 * column(place) + 1]),
            above: std::array::from_fn(|place| packed[2 * column(place)]),
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_gets_exactly_its_words() {
        let words = [1, 3 << 30, 0, 12_345, (1 << 30) - 12_346];
        let owed = (0..).zip(words).map(|(class, words)| (Kind::new(class, 0), words));
        let Alias { cuts, kinds, .. } = Alias::new(owed.collect());
        let height = (1 << 32) / cuts.len() as u64;
        let mut given = [0; 5];
        for (place, cut) in cuts.into_iter().enumerate() {
            let below = u64::from(cut).saturating_sub(place as u64 * height);
            given[kinds[2 * place + 1].class as usize] += below;
            given[kinds[2 * place].class as usize] += height - below;
        }
        assert_eq!(given, words);
    }

    #[test]
    fn many_at_once_are_picked_as_one_by_one() {
        for count in [1, 5, 72, 128, 129] {
            // Each is owed more than the one before.
            let upto = |kind: u64| ((kind * kind) << 32) / (count * count);
            let owed = (0..count)
                .map(|k| (Kind::new(7 * k as usize, k as usize / 3), upto(k + 1) - upto(k)));
            let alias = Alias::new(owed.collect());
            let edges = alias.cuts.iter().flat_map(|&cut| [cut.wrapping_sub(1), cut]);
            let words: Vec<u32> = edges.chain((0..999).map(|step| step * 4_299_000)).collect();
            let mut found = (vec![0; words.len()], vec![0; words.len()]);
            let mut wanted = found.clone();
            alias.pick(&words, &mut found.0, &mut found.1);
            alias.pick_one_by_one(&words, &mut wanted.0, &mut wanted.1);
            assert_eq!(found, wanted);
        }
    }
}
