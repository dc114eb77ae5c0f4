//! The cipher's steps in AVX2 and AVX-512.

use std::arch::x86_64::{__m256i, __m512i};

use pulp::x86::{V3, V4};
use pulp::{Arch, cast};

use super::{BLOCK, Place, Wide, fill_with};
use crate::simd::{ARCH, lanes_of, once};

impl Wide for V3 {
    type Vector = __m256i;
    const LANES: usize = 8;

    #[inline(always)]
    fn of_lanes(self, word: impl Fn(usize) -> u32) -> __m256i {
        cast(lanes_of::<_, 8>(word))
    }

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        self.avx2._mm256_add_epi32(a, b)
    }

    /// AVX2 cannot rotate. The compiler turns these shifts into one shuffle where they move whole bytes.
    #[inline(always)]
    fn mix<const BITS: i32>(self, a: __m256i, b: __m256i) -> __m256i {
        let wide = self.avx2;
        let mixed = wide._mm256_xor_si256(a, b);
        let left = wide._mm256_sllv_epi32(mixed, cast([BITS; 8]));
        wide._mm256_or_si256(left, wide._mm256_srlv_epi32(mixed, cast([32 - BITS; 8])))
    }

    #[inline(always)]
    fn write(self, state: [__m256i; BLOCK], words: &mut [u32]) {
        let halves = &mut words.as_chunks_mut::<8>().0[..16];
        for (half, &vectors) in state.as_chunks::<8>().0.iter().enumerate() {
            for (block, vector) in transpose(self, vectors).into_iter().enumerate() {
                halves[2 * block + half] = cast(vector);
            }
        }
    }
}

#[inline(always)]
fn transpose(simd: V3, x: [__m256i; 8]) -> [__m256i; 8] {
    let wide = simd.avx2;
    let mut pairs = x;
    for i in [0, 2, 4, 6] {
        pairs[i] = wide._mm256_unpacklo_epi32(x[i], x[i + 1]);
        pairs[i + 1] = wide._mm256_unpackhi_epi32(x[i], x[i + 1]);
    }
    let mut fours = x;
    for (from, to) in [(0, 0), (1, 2), (4, 4), (5, 6)] {
        fours[to] = wide._mm256_unpacklo_epi64(pairs[from], pairs[from + 2]);
        fours[to + 1] = wide._mm256_unpackhi_epi64(pairs[from], pairs[from + 2]);
    }
    let mut eights = x;
    for i in 0..4 {
        eights[i] = wide._mm256_permute2x128_si256::<0x20>(fours[i], fours[i + 4]);
        eights[i + 4] = wide._mm256_permute2x128_si256::<0x31>(fours[i], fours[i + 4]);
    }
    eights
}

impl Wide for V4 {
    type Vector = __m512i;
    const LANES: usize = 16;

    #[inline(always)]
    fn of_lanes(self, word: impl Fn(usize) -> u32) -> __m512i {
        cast(lanes_of::<_, 16>(word))
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        self.avx512f._mm512_add_epi32(a, b)
    }

    #[inline(always)]
    fn mix<const BITS: i32>(self, a: __m512i, b: __m512i) -> __m512i {
        self.avx512f._mm512_rol_epi32::<BITS>(self.avx512f._mm512_xor_si512(a, b))
    }

    #[inline(always)]
    fn write(self, state: [__m512i; BLOCK], words: &mut [u32]) {
        let blocks = interleave(self, interleave(self, interleave(self, interleave(self, state))));
        words.copy_from_slice(&cast::<_, [u32; 16 * BLOCK]>(blocks));
    }
}

/// Interleaves the first half of the vectors with the second. Four times over, that transposes them.
#[inline(always)]
fn interleave(simd: V4, x: [__m512i; BLOCK]) -> [__m512i; BLOCK] {
    const LOW: [u32; 16] = [0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23];
    const HIGH: [u32; 16] = [8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31];
    let mut mixed = x;
    for i in 0..8 {
        mixed[2 * i] = simd.avx512f._mm512_permutex2var_epi32(x[i], cast(LOW), x[i + 8]);
        mixed[2 * i + 1] = simd.avx512f._mm512_permutex2var_epi32(x[i], cast(HIGH), x[i + 8]);
    }
    mixed
}

pub fn fill(place: Place, room: &mut [u32], count: usize) -> bool {
    match *ARCH {
        Arch::V4(simd) => simd.vectorize(once(
            #[inline(always)]
            || fill_with(simd, place, room, count),
        )),
        Arch::V3(simd) => simd.vectorize(once(
            #[inline(always)]
            || fill_with(simd, place, room, count),
        )),
        _ => false,
    }
}
