//! Ranking a number within a falling row of 64, which the compiler does not widen well by itself.

/// A row that fills two cache lines.
#[derive(Clone)]
#[repr(align(64))]
pub struct Row(pub [i16; 64]);

#[inline(always)]
fn each(
    rows: &[Row],
    picks: &[u32],
    numbers: &[i16],
    ranks: &mut [u32],
    count_above: impl Fn(&[i16; 64], i16) -> u32,
) {
    for ((rank, &pick), &number) in ranks.iter_mut().zip(picks).zip(numbers) {
        let row = &rows[pick as usize].0;
        let above = count_above(row, number);
        *rank = if row[above as usize % 64] == number { 64 } else { above };
    }
}

/// Ranks each number by how many in the row that it picks exceed it. A number that is in its row
/// gets 64, as does one that all exceed.
pub fn rank(rows: &[Row], picks: &[u32], numbers: &[i16], ranks: &mut [u32]) {
    match *super::ARCH {
        #[cfg(target_arch = "x86_64")]
        pulp::Arch::V4(simd) => simd.vectorize(
            #[inline(always)]
            move || {
                each(
                    rows,
                    picks,
                    numbers,
                    ranks,
                    #[inline(always)]
                    |row, number| x86::count_avx512(simd, row, number),
                )
            },
        ),
        #[cfg(target_arch = "x86_64")]
        pulp::Arch::V3(simd) => simd.vectorize(
            #[inline(always)]
            move || {
                each(
                    rows,
                    picks,
                    numbers,
                    ranks,
                    #[inline(always)]
                    |row, number| x86::count_avx2(simd, row, number),
                )
            },
        ),
        _ => each(rows, picks, numbers, ranks, |row, number| {
            row.iter().map(|&x| u16::from(x > number)).sum::<u16>().into()
        }),
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::{__m256i, __m512i};

    use pulp::x86::{V3, V4};

    #[inline(always)]
    pub fn count_avx512(simd: V4, row: &[i16; 64], number: i16) -> u32 {
        let ([a, b], number): ([__m512i; 2], _) =
            (pulp::cast(*row), simd.avx512f._mm512_set1_epi16(number));
        let (a, b) = (
            simd.avx512bw._mm512_cmpgt_epi16_mask(a, number),
            simd.avx512bw._mm512_cmpgt_epi16_mask(b, number),
        );
        (u64::from(a) | u64::from(b) << 32).count_ones()
    }

    #[inline(always)]
    pub fn count_avx2(simd: V3, row: &[i16; 64], number: i16) -> u32 {
        let (parts, number): ([[__m256i; 2]; 2], _) =
            (pulp::cast(*row), simd.avx._mm256_set1_epi16(number));
        let (wide, mut count) = (simd.avx2, 0);
        for [a, b] in parts {
            let above = wide._mm256_packs_epi16(
                wide._mm256_cmpgt_epi16(a, number),
                wide._mm256_cmpgt_epi16(b, number),
            );
            count += wide._mm256_movemask_epi8(above).count_ones();
        }
        count
    }
}
