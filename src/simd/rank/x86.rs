//! Ranking with AVX2 and AVX-512.

use std::arch::x86_64::{__m256i, __m512i};
use std::ops::Range;

use itertools::izip;
use pulp::x86::{V3, V4};
use pulp::{Arch, cast};

use super::{Row, Rows, TOGETHER};
use crate::simd::{ARCH, once};

/// How many numbers share one look for ties.
const GROUP: usize = 64;
const LEVELS: usize = 6;
/// A search of the trees reads them all, so with more rows it is no faster than one by one.
const MOST_TREES: usize = 32;

/// Each row as a binary search tree, stored level by level: all the rows' middles, then all their
/// quarters, and so on. One permutation then looks up a node for each of 32 numbers.
pub struct Trees {
    simd: V4,
    nodes: Vec<Row>,
    levels: [Range<usize>; LEVELS],
}

impl Trees {
    pub fn new(rows: usize) -> Option<Self> {
        let Arch::V4(simd) = *ARCH else { return None };
        let mut end = 0;
        let levels = std::array::from_fn(|level| {
            let start = end;
            end += (rows << level).div_ceil(64);
            start..end
        });
        (rows <= MOST_TREES).then(|| Self { simd, nodes: vec![Row([0; 64]); end], levels })
    }

    pub fn plant(&mut self, rows: &[Row]) {
        let simd = self.simd;
        simd.vectorize(once(
            #[inline(always)]
            || {
                self.plant_level::<1>(rows);
                self.plant_level::<2>(rows);
                self.plant_level::<4>(rows);
                self.plant_level::<8>(rows);
                self.plant_level::<16>(rows);
                self.plant_level::<32>(rows);
            },
        ));
    }

    /// The level at which each tree has `WIDTH` nodes.
    #[inline(always)]
    fn plant_level<const WIDTH: usize>(&mut self, rows: &[Row]) {
        let mut places = [0_u16; 32];
        for (i, place) in places.iter_mut().enumerate() {
            *place = ((2 * i + 1) * 32 / WIDTH - 1) as u16;
        }
        let first = self.levels[WIDTH.ilog2() as usize].start;
        for (at, row) in (0..).step_by(WIDTH).zip(rows) {
            let nodes: [i16; 32] = cast(self.look_up(row, cast(places)));
            self.nodes[first + at / 64].0[at % 64..][..WIDTH].copy_from_slice(&nodes[..WIDTH]);
        }
    }

    /// Takes every number down its tree a level at a time, so that none waits on its last step.
    /// `places` start as the trees' numbers and end as ranks.
    #[inline(always)]
    fn search(&self, numbers: &[[i16; TOGETHER]], places: &mut [[u16; TOGETHER]]) {
        let wide = self.simd.avx512bw;
        let all = |x| self.simd.avx512f._mm512_set1_epi16(x);
        for level in &self.levels {
            let Some((first, rest)) = self.nodes[level.clone()].split_first() else { return };
            for (stored, &numbers) in places.iter_mut().zip(numbers) {
                let (place, numbers): (__m512i, __m512i) = (cast(*stored), cast(numbers));
                let mut node = self.look_up(first, place);
                let mut end = all(64);
                for part in rest {
                    let beyond = wide._mm512_cmpge_epi16_mask(place, end);
                    node = wide._mm512_mask_mov_epi16(node, beyond, self.look_up(part, place));
                    end = wide._mm512_add_epi16(end, all(64));
                }
                // A tie goes to the highest place, where saturating sums keep it.
                let left = wide._mm512_adds_epi16(place, place);
                let above = wide._mm512_cmpgt_epi16_mask(node, numbers);
                let next = wide._mm512_mask_adds_epi16(left, above, left, all(1));
                let tied = wide._mm512_cmpeq_epi16_mask(node, numbers);
                *stored = cast(wide._mm512_mask_mov_epi16(next, tied, all(i16::MAX)));
            }
        }
        places.as_flattened_mut().iter_mut().for_each(|place| *place %= 64);
    }

    /// The row's element at each place, modulo 64.
    #[inline(always)]
    fn look_up(&self, row: &Row, places: __m512i) -> __m512i {
        let [low, high]: [__m512i; 2] = cast(row.0);
        self.simd.avx512bw._mm512_permutex2var_epi16(low, places, high)
    }
}

#[inline(always)]
fn count_avx512(simd: V4, row: &[i16; 64], number: i16) -> u32 {
    let ([a, b], number): ([__m512i; 2], _) = (cast(*row), simd.avx512f._mm512_set1_epi16(number));
    let a = simd.avx512bw._mm512_cmpgt_epi16_mask(a, number);
    let b = simd.avx512bw._mm512_cmpgt_epi16_mask(b, number);
    (u64::from(a) | u64::from(b) << 32).count_ones()
}

/// Ranks within the first `HALVES` of each row. Ties are rare, so it looks for them once in a group.
#[inline(always)]
fn rank_avx2<const HALVES: usize>(
    simd: V3,
    rows: &[Row],
    picks: &[u16],
    numbers: &[i16],
    ranks: &mut [u16],
) {
    let wide = simd.avx2;
    let groups = picks.chunks(GROUP).zip(numbers.chunks(GROUP));
    for ((picks, numbers), ranks) in groups.zip(ranks.chunks_mut(GROUP)) {
        let mut closest = simd.avx._mm256_set1_epi8(-1);
        for (rank, &pick, &number) in izip!(ranks.iter_mut(), picks, numbers) {
            let halves: [[__m256i; 2]; 2] = cast(rows[usize::from(pick)].0);
            let number = simd.avx._mm256_set1_epi16(number);
            let mut above = 0;
            for &[a, b] in &halves[..HALVES] {
                let gaps = wide._mm256_packs_epi16(
                    wide._mm256_subs_epi16(number, a),
                    wide._mm256_subs_epi16(number, b),
                );
                above += wide._mm256_movemask_epi8(gaps).count_ones();
                closest = wide._mm256_min_epu8(closest, gaps);
            }
            *rank = above as u16;
        }
        if wide._mm256_movemask_epi8(wide._mm256_cmpeq_epi8(closest, cast([0_u8; 32]))) != 0 {
            for (rank, &pick, &number) in izip!(ranks.iter_mut(), picks, numbers) {
                *rank = rows[usize::from(pick)].unless_tied((*rank).into(), number);
            }
        }
    }
}

/// As [`Rows::rank`]. Returns false, having done nothing, if the processor has neither set.
pub fn rank(rows: &Rows, picks: &[u16], numbers: &[i16], ranks: &mut [u16]) -> bool {
    match *ARCH {
        Arch::V4(simd) => simd.vectorize(once(
            #[inline(always)]
            move || {
                let mut done = 0;
                if let Some(trees) = &rows.trees {
                    done = ranks.len() / TOGETHER * TOGETHER;
                    ranks[..done].copy_from_slice(&picks[..done]);
                    trees.search(numbers.as_chunks().0, ranks.as_chunks_mut().0);
                }
                rows.one_by_one(
                    &picks[done..],
                    &numbers[done..],
                    &mut ranks[done..],
                    #[inline(always)]
                    |row, number| count_avx512(simd, row, number),
                );
            },
        )),
        // Rows only fall. If all are zero by their middle, their second halves can be skipped.
        Arch::V3(simd) if rows.rows.iter().all(|row| row.0[31] == 0) => simd.vectorize(once(
            #[inline(always)]
            || rank_avx2::<1>(simd, &rows.rows, picks, numbers, ranks),
        )),
        Arch::V3(simd) => simd.vectorize(once(
            #[inline(always)]
            || rank_avx2::<2>(simd, &rows.rows, picks, numbers, ranks),
        )),
        _ => return false,
    }
    true
}
