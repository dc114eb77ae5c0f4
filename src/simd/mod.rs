//! Vector instructions, chosen at run time.
//!
//! Loops are plain Rust that the compiler vectorises. They use no fused multiply-add and always sum in
//! [`LANES`] lanes, so every instruction set gives the same bits.

pub mod rank;

use std::ops::{Deref, DerefMut, Range};
use std::sync::LazyLock;

use pulp::Arch;

pub const LANES: usize = 8;

/// `TONTINA_SIMD=none` or `avx2` holds the choice down, to show that results do not depend on it.
static ARCH: LazyLock<Arch> = LazyLock::new(|| match std::env::var("TONTINA_SIMD").as_deref() {
    Ok("none") => Arch::Scalar,
    #[cfg(target_arch = "x86_64")]
    Ok("avx2") => pulp::x86::V3::try_new().map_or(Arch::Scalar, Arch::V3),
    _ => Arch::new(),
});

/// Runs `kernel`, which must be `#[inline(always)]`, compiled for the widest vectors at hand.
#[inline(always)]
pub fn vectorized<R>(kernel: impl FnOnce() -> R) -> R {
    ARCH.dispatch(kernel)
}

/// A closure that could be called twice goes through a shim, which may not be inlined and then
/// loses the wide instructions. `vectorized` avoids that too, but makes the AVX2 search longer.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn once<R, F: FnOnce() -> R>(kernel: F) -> F {
    kernel
}

/// Asks for the first `bytes` of a `value` to be brought near, without waiting. It changes no result.
#[inline(always)]
#[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
pub fn prefetch<T>(value: &T, bytes: usize) {
    #[cfg(target_arch = "x86_64")]
    if let Some(sse) = pulp::core_arch::x86::Sse::try_new() {
        const CACHE_LINE: usize = 64;
        let start = std::ptr::from_ref(value).cast::<i8>();
        for line in 0..bytes / CACHE_LINE {
            sse._mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T1 }>(
                start.wrapping_add(line * CACHE_LINE),
            );
        }
    }
}

/// Numbers that start on a cache line, so that no vector of them straddles two.
pub struct Aligned {
    buffer: Vec<f64>,
    numbers: Range<usize>,
}

impl Aligned {
    pub fn filled(value: f64, count: usize) -> Self {
        let buffer = vec![value; count + LANES];
        let start = buffer.as_ptr().align_offset(8 * LANES).min(LANES);
        Self { buffer, numbers: start..start + count }
    }
}

impl Deref for Aligned {
    type Target = [f64];

    #[inline(always)]
    fn deref(&self) -> &[f64] {
        &self.buffer[self.numbers.clone()]
    }
}

impl DerefMut for Aligned {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [f64] {
        &mut self.buffer[self.numbers.clone()]
    }
}

pub type Lanes = [f64; LANES];

#[inline(always)]
pub fn lanes(values: &[f64]) -> &[Lanes] {
    values.as_chunks().0
}

#[inline(always)]
pub fn lanes_mut(values: &mut [f64]) -> &mut [Lanes] {
    values.as_chunks_mut().0
}

/// As `std::array::from_fn`, but always inlined, which vector loops need.
#[inline(always)]
pub fn lanes_of<T: Copy + Default, const N: usize>(value: impl Fn(usize) -> T) -> [T; N] {
    let mut lanes = [T::default(); N];
    for (i, lane) in lanes.iter_mut().enumerate() {
        *lane = value(i);
    }
    lanes
}

/// Out of line, so that the compiler keeps the lanes in one vector until here.
#[inline(never)]
pub fn total(lanes: Lanes) -> f64 {
    lanes.iter().sum()
}

/// The sum of `term` over `values`, in a fixed order.
#[inline(always)]
pub fn sum_by(values: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    let mut lanes = [0.0; 2 * LANES];
    let (chunks, rest) = values.as_chunks::<{ 2 * LANES }>();
    for chunk in chunks {
        for (lane, &value) in lanes.iter_mut().zip(chunk) {
            *lane += term(value);
        }
    }
    lanes.iter().sum::<f64>() + rest.iter().map(|&value| term(value)).sum::<f64>()
}

/// The sum of weight · `term`(value), in a fixed order.
#[inline(always)]
pub fn dot_by(weights: &[f64], values: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    let mut lanes = [0.0; 2 * LANES];
    let (weights, last_weights) = weights.as_chunks::<{ 2 * LANES }>();
    let (values, last_values) = values.as_chunks::<{ 2 * LANES }>();
    for (weights, values) in weights.iter().zip(values) {
        for i in 0..2 * LANES {
            lanes[i] += weights[i] * term(values[i]);
        }
    }
    let rest = last_weights.iter().zip(last_values).map(|(weight, &value)| weight * term(value));
    lanes.iter().sum::<f64>() + rest.sum::<f64>()
}

/// eˣ in single precision for |x| < 80, without a branch or a call so that loops vectorise.
#[inline(always)]
pub fn exp(x: f32) -> f32 {
    // Adding 1.5 · 2²³ leaves the nearest integer in the low bits.
    const ROUND: f32 = 12_582_912.0;
    let shifted = x * std::f32::consts::LOG2_E + ROUND;
    let rest = x - (shifted - ROUND) * std::f32::consts::LN_2;
    let square = rest * rest;
    let even = 1.0 + square * (1.0 / 2.0 + square * (1.0 / 24.0 + square * (1.0 / 720.0)));
    let odd = 1.0 + square * (1.0 / 6.0 + square * (1.0 / 120.0));
    f32::from_bits((even + odd * rest).to_bits().wrapping_add(shifted.to_bits() << 23))
}

#[cfg(test)]
mod tests {
    #[test]
    fn exp_matches_the_library() {
        for x in (0..5000_i16).map(|step| f32::from(step) / 99.0) {
            let error = f64::from(super::exp(x)) / f64::from(x).exp() - 1.0;
            assert!(error.abs() < f64::from(2.0 * f32::EPSILON * (1.0 + x)), "{x}");
        }
    }
}
