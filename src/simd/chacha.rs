//! ChaCha8 (Bernstein 2008) with AVX-512: 16 blocks at once, where `rand_chacha` makes four.
//! `random.rs` tests that the two give the same words.

/// The words of 16 blocks.
pub const WORDS: usize = 256;

/// Fills `words` with a `stream`, from block `first` on. Returns false, having done nothing, if the
/// processor lacks the instructions.
#[cfg(not(target_arch = "x86_64"))]
pub fn fill(_key: [u32; 8], _stream: u64, _first: u64, _words: &mut [[u32; WORDS]]) -> bool {
    false
}

#[cfg(target_arch = "x86_64")]
pub use x86::fill;

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::__m512i;

    use pulp::x86::V4;
    use pulp::{Arch, cast};

    use super::WORDS;
    use crate::simd::{ARCH, once};

    /// "expand 32-byte k".
    const CONSTANTS: [u32; 4] = [0x6170_7865, 0x3320_646E, 0x7962_2D32, 0x6B20_6574];

    const BLOCKS: [u32; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

    /// Each vector is one word of every block.
    type State = [__m512i; 16];

    #[inline(always)]
    fn quarter_round(simd: V4, x: &mut State, [a, b, c, d]: [usize; 4]) {
        let wide = simd.avx512f;
        x[a] = wide._mm512_add_epi32(x[a], x[b]);
        x[d] = wide._mm512_rol_epi32::<16>(wide._mm512_xor_si512(x[d], x[a]));
        x[c] = wide._mm512_add_epi32(x[c], x[d]);
        x[b] = wide._mm512_rol_epi32::<12>(wide._mm512_xor_si512(x[b], x[c]));
        x[a] = wide._mm512_add_epi32(x[a], x[b]);
        x[d] = wide._mm512_rol_epi32::<8>(wide._mm512_xor_si512(x[d], x[a]));
        x[c] = wide._mm512_add_epi32(x[c], x[d]);
        x[b] = wide._mm512_rol_epi32::<7>(wide._mm512_xor_si512(x[b], x[c]));
    }

    /// Interleaves the first half of the vectors with the second. Four times over, that transposes them.
    #[inline(always)]
    fn interleave(simd: V4, x: State) -> State {
        const LOW: [u32; 16] = [0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23];
        const HIGH: [u32; 16] = [8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31];
        let mut mixed = x;
        for i in 0..8 {
            mixed[2 * i] = simd.avx512f._mm512_permutex2var_epi32(x[i], cast(LOW), x[i + 8]);
            mixed[2 * i + 1] = simd.avx512f._mm512_permutex2var_epi32(x[i], cast(HIGH), x[i + 8]);
        }
        mixed
    }

    #[inline(always)]
    fn blocks(simd: V4, key: [u32; 8], stream: u64, first: u64) -> [u32; WORDS] {
        let wide = simd.avx512f;
        let all = |word: u32| wide._mm512_set1_epi32(word as i32);
        let mut start = [all(0); 16];
        for i in 0..4 {
            start[i] = all(CONSTANTS[i]);
        }
        for i in 0..8 {
            start[4 + i] = all(key[i]);
        }
        // The counter of blocks has two words, and the first may carry into the second.
        start[12] = wide._mm512_add_epi32(all(first as u32), cast(BLOCKS));
        let carries = wide._mm512_cmplt_epu32_mask(start[12], all(first as u32));
        let high = all((first >> 32) as u32);
        start[13] = wide._mm512_mask_add_epi32(high, carries, high, all(1));
        start[14] = all(stream as u32);
        start[15] = all((stream >> 32) as u32);

        let mut x = start;
        for _ in 0..4 {
            quarter_round(simd, &mut x, [0, 4, 8, 12]);
            quarter_round(simd, &mut x, [1, 5, 9, 13]);
            quarter_round(simd, &mut x, [2, 6, 10, 14]);
            quarter_round(simd, &mut x, [3, 7, 11, 15]);
            quarter_round(simd, &mut x, [0, 5, 10, 15]);
            quarter_round(simd, &mut x, [1, 6, 11, 12]);
            quarter_round(simd, &mut x, [2, 7, 8, 13]);
            quarter_round(simd, &mut x, [3, 4, 9, 14]);
        }
        for (word, start) in x.iter_mut().zip(start) {
            *word = wide._mm512_add_epi32(*word, start);
        }
        cast(interleave(simd, interleave(simd, interleave(simd, interleave(simd, x)))))
    }

    /// Fills `words` with a `stream`, from block `first` on. Returns false, having done nothing, if
    /// the processor lacks the instructions.
    pub fn fill(key: [u32; 8], stream: u64, first: u64, words: &mut [[u32; WORDS]]) -> bool {
        let Arch::V4(simd) = *ARCH else { return false };
        simd.vectorize(once(
            #[inline(always)]
            || {
                for (done, words) in (0..).zip(words) {
                    *words = blocks(simd, key, stream, first + 16 * done);
                }
            },
        ));
        true
    }
}
