//! Vector instructions, chosen at run time.
//!
//! Loops are plain Rust that the compiler vectorises. They use no fused multiply-add and always sum in
//! [`LANES`] lanes, so every instruction set gives the same bits.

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
