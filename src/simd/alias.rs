//! Picking from a small alias table. AVX-512 holds the whole of it in its registers.
//! `pool/entrants/alias.rs` has the plain form, and tests the two against each other.

use std::hint::select_unpredictable;

/// A word's top seven bits pick its column.
pub const COLUMNS: usize = 128;

/// Each column has two values: one for words below its cut, and one for the rest.
#[repr(align(64))]
pub struct Columns {
    pub cuts: [u32; COLUMNS],
    pub below: [u32; COLUMNS],
    pub above: [u32; COLUMNS],
}

impl Columns {
    /// Sets the value that each of the `words` picks.
    pub fn pick(&self, words: &[u32], picked: &mut [u32]) {
        #[cfg(target_arch = "x86_64")]
        let done = self.pick_wide(words, picked);
        #[cfg(not(target_arch = "x86_64"))]
        let done = 0;
        for (picked, &word) in picked[done..].iter_mut().zip(&words[done..]) {
            let column = (word >> (32 - COLUMNS.ilog2())) as usize;
            let is_below = word < self.cuts[column];
            *picked = select_unpredictable(is_below, self.below[column], self.above[column]);
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::__m512i;

    use pulp::x86::V4;
    use pulp::{Arch, cast};

    use super::{COLUMNS, Columns};
    use crate::simd::{ARCH, once};

    /// One permutation covers 32 columns, and a column's two top bits choose among four of those.
    #[inline(always)]
    fn look_up(simd: V4, table: &[__m512i; 8], columns: __m512i) -> __m512i {
        let wide = simd.avx512f;
        let mut parts = [columns; 4];
        for (part, &[low, high]) in parts.iter_mut().zip(table.as_chunks().0) {
            *part = wide._mm512_permutex2var_epi32(low, columns, high);
        }
        let is_odd = wide._mm512_test_epi32_mask(columns, wide._mm512_set1_epi32(32));
        let is_high = wide._mm512_test_epi32_mask(columns, wide._mm512_set1_epi32(64));
        let low = wide._mm512_mask_blend_epi32(is_odd, parts[0], parts[1]);
        let high = wide._mm512_mask_blend_epi32(is_odd, parts[2], parts[3]);
        wide._mm512_mask_blend_epi32(is_high, low, high)
    }

    impl Columns {
        /// Sets the value of each of the first `words`, and returns how many that is. It is 0 if the
        /// processor lacks the instructions.
        pub(super) fn pick_wide(&self, words: &[u32], picked: &mut [u32]) -> usize {
            let Arch::V4(simd) = *ARCH else { return 0 };
            let (vectors, rest) = words.as_chunks::<16>();
            simd.vectorize(once(
                #[inline(always)]
                || {
                    let wide = simd.avx512f;
                    let cuts = cast(self.cuts);
                    let below = cast(self.below);
                    let above = cast(self.above);
                    for (picked, &words) in picked.as_chunks_mut::<16>().0.iter_mut().zip(vectors) {
                        let words = cast(words);
                        let columns = wide._mm512_srli_epi32::<{ 32 - COLUMNS.ilog2() }>(words);
                        *picked = cast(wide._mm512_mask_blend_epi32(
                            wide._mm512_cmplt_epu32_mask(words, look_up(simd, &cuts, columns)),
                            look_up(simd, &above, columns),
                            look_up(simd, &below, columns),
                        ));
                    }
                },
            ));
            words.len() - rest.len()
        }
    }
}
