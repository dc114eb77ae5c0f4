//! Ranking numbers within falling rows of 64, which the compiler does not vectorise well by itself.
//! Neither the numbers nor the rows go below zero.

#[cfg(target_arch = "x86_64")]
mod x86;

use itertools::izip;

/// A number of this rank or more needs a closer look.
pub const UNSURE: u16 = 63;
/// Numbers are ranked fastest in multiples of this many.
pub const TOGETHER: usize = 32;

/// A row that fills two cache lines.
#[derive(Clone)]
#[repr(align(64))]
pub struct Row(pub [i16; 64]);

impl Row {
    /// The rank of a `number` that has so many `above` it.
    #[inline(always)]
    fn unless_tied(&self, above: u32, number: i16) -> u16 {
        if self.0[above as usize % 64] == number { UNSURE } else { above as u16 }
    }
}

pub struct Rows {
    rows: Vec<Row>,
    /// The same rows again, where they are few and the processor can search them in its registers.
    #[cfg(target_arch = "x86_64")]
    trees: Option<x86::Trees>,
}

impl Rows {
    pub fn new(count: usize) -> Self {
        Self {
            rows: vec![Row([0; 64]); count],
            #[cfg(target_arch = "x86_64")]
            trees: x86::Trees::new(count),
        }
    }

    #[inline(always)]
    pub fn set(&mut self, fill: impl FnOnce(&mut [Row])) {
        fill(&mut self.rows);
        #[cfg(target_arch = "x86_64")]
        if let Some(trees) = &mut self.trees {
            trees.plant(&self.rows);
        }
    }

    /// Ranks each number by how many in the row that it picks exceed it. A number that is in its
    /// row is [`UNSURE`].
    pub fn rank(&self, picks: &[u16], numbers: &[i16], ranks: &mut [u16]) {
        #[cfg(target_arch = "x86_64")]
        if x86::rank(self, picks, numbers, ranks) {
            return;
        }
        self.one_by_one(picks, numbers, ranks, |row, number| {
            row.iter().map(|&x| u16::from(x > number)).sum::<u16>().into()
        });
    }

    #[inline(always)]
    fn one_by_one(
        &self,
        picks: &[u16],
        numbers: &[i16],
        ranks: &mut [u16],
        count_above: impl Fn(&[i16; 64], i16) -> u32,
    ) {
        let rows = &self.rows[..];
        for (rank, &pick, &number) in izip!(ranks.iter_mut(), picks, numbers) {
            let row = &rows[usize::from(pick)];
            *rank = row.unless_tied(count_above(&row.0, number), number);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_number_gets_its_rank_in_any_count_of_rows() {
        for count in [1, 2, 12, 17, 32, 33, 200] {
            // Some rows have repeats, and some end early in zeros.
            let row = |r: i16| Row(std::array::from_fn(|i| (300 - i as i16 * r / 3).max(0)));
            let (mut rows, wanted): (_, Vec<Row>) =
                (Rows::new(count), (0..count as i16).map(|r| row(1 + r * 7 % 23)).collect());
            rows.set(|rows| rows.clone_from_slice(&wanted));
            let (picks, numbers): (Vec<u16>, Vec<i16>) =
                (0..303).flat_map(|number| (0..count as u16).map(move |r| (r, number))).unzip();
            let mut ranks = vec![0; picks.len()];
            rows.rank(&picks, &numbers, &mut ranks);
            for (pick, number, rank) in izip!(picks, numbers, ranks) {
                let row = &wanted[usize::from(pick)].0;
                let above = row.iter().filter(|&&x| x > number).count() as u16;
                let sure = if row.contains(&number) { UNSURE } else { above };
                assert_eq!(rank.min(UNSURE), sure.min(UNSURE));
            }
        }
    }
}
