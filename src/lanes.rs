//! Numbers side by side, for vector instructions.
//!
//! A formula on [`Lanes`] reads as it would on one number, and works out eight model points at once.
//! The instructions are chosen at run time. No formula uses a fused multiply-add, and sums have a
//! fixed order, so every processor gives the same bits.

use std::ops::{Add, AddAssign, BitAnd, BitOr, Div, Index, IndexMut, Mul, Sub};
use std::sync::LazyLock;

use pulp::Arch;

pub const LANES: usize = 8;

/// One number for each of several model points. Each point has its *lane*.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(32))]
pub struct Lanes(pub [f64; LANES]);

/// Whether something holds, lane by lane. A lane is all ones or all zeros.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
pub struct Mask([u64; LANES]);

/// Each lane's `value`. Unlike `std::array::from_fn`, it is always inlined.
#[inline(always)]
pub fn by_lane<T: Copy>(mut value: impl FnMut(usize) -> T) -> [T; LANES] {
    [value(0), value(1), value(2), value(3), value(4), value(5), value(6), value(7)]
}

/// Applies an expression to each lane, with no call that the compiler could leave out of line.
macro_rules! each_lane {
    ($type:ident, |$lane:ident| $value:expr) => {{
        let mut all = $type::default();
        let mut $lane = 0;
        while $lane < LANES {
            all.0[$lane] = $value;
            $lane += 1;
        }
        all
    }};
}

impl Lanes {
    pub const ZERO: Self = Self([0.0; LANES]);
    pub const ONE: Self = Self([1.0; LANES]);

    /// The same number in every lane.
    #[inline(always)]
    pub fn all(value: f64) -> Self {
        Self([value; LANES])
    }

    #[inline(always)]
    pub fn from_fn(value: impl FnMut(usize) -> f64) -> Self {
        Self(by_lane(value))
    }

    /// A list in sets of lanes. Its last value fills the last set.
    pub fn cut_from(values: &[f64]) -> Vec<Self> {
        let set = |values: &[f64]| Self::from_fn(|lane| values[lane.min(values.len() - 1)]);
        values.chunks(LANES).map(set).collect()
    }

    pub fn sum(self) -> f64 {
        self.0.iter().sum()
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        each_lane!(Self, |i| if self.0[i] > other.0[i] { self.0[i] } else { other.0[i] })
    }

    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        each_lane!(Self, |i| if self.0[i] < other.0[i] { self.0[i] } else { other.0[i] })
    }

    #[inline(always)]
    pub fn is_above(self, other: Self) -> Mask {
        each_lane!(Mask, |i| if self.0[i] > other.0[i] { u64::MAX } else { 0 })
    }

    #[inline(always)]
    pub fn is_below(self, other: Self) -> Mask {
        other.is_above(self)
    }

    #[inline(always)]
    pub fn is_positive(self) -> Mask {
        self.is_above(Self::ZERO)
    }

    /// Itself over `whole`, or 0 where that is not positive.
    #[inline(always)]
    pub fn per(self, whole: Self) -> Self {
        whole.is_positive().only(self / whole)
    }
}

impl Mask {
    pub const ALL: Self = Self([u64::MAX; LANES]);
    /// `then` where it holds, and `otherwise` in the other lanes.
    #[inline(always)]
    pub fn pick(self, then: Lanes, otherwise: Lanes) -> Lanes {
        each_lane!(Lanes, |i| f64::from_bits(
            then.0[i].to_bits() & self.0[i] | otherwise.0[i].to_bits() & !self.0[i]
        ))
    }

    /// The `value` where it holds, and 0 in the other lanes.
    #[inline(always)]
    pub fn only(self, value: Lanes) -> Lanes {
        each_lane!(Lanes, |i| f64::from_bits(value.0[i].to_bits() & self.0[i]))
    }

    #[inline(always)]
    pub fn any(self) -> bool {
        self.0.iter().fold(0, |any, lane| any | lane) != 0
    }
}

macro_rules! operators {
    ($($name:ident $method:ident $sign:tt),*; $($logic:ident $logic_method:ident $logic_sign:tt),*) => {
        $(impl $name for Lanes {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                each_lane!(Self, |i| self.0[i] $sign other.0[i])
            }
        }

        impl $name<f64> for Lanes {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self $sign Self::all(other)
            }
        }

        impl $name<Lanes> for f64 {
            type Output = Lanes;
            #[inline(always)]
            fn $method(self, other: Lanes) -> Lanes {
                Lanes::all(self) $sign other
            }
        })*

        $(impl $logic for Mask {
            type Output = Self;
            #[inline(always)]
            fn $logic_method(self, other: Self) -> Self {
                each_lane!(Self, |i| self.0[i] $logic_sign other.0[i])
            }
        })*
    };
}

operators!(Add add +, Sub sub -, Mul mul *, Div div /; BitAnd bitand &, BitOr bitor |);

/// One number, or several side by side. A formula on it serves both.
pub trait Number: Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    fn of(value: f64) -> Self;

    /// `then` where it is below the `limit`, and `otherwise` elsewhere.
    fn if_below(self, limit: Self, then: Self, otherwise: Self) -> Self;

    /// 1 where it is the `limit` or more, and 0 elsewhere.
    #[inline(always)]
    fn reaches(self, limit: Self) -> Self {
        self.if_below(limit, Self::of(0.0), Self::of(1.0))
    }
}

impl Number for f64 {
    #[inline(always)]
    fn of(value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn if_below(self, limit: Self, then: Self, otherwise: Self) -> Self {
        if self < limit { then } else { otherwise }
    }
}

impl Number for Lanes {
    #[inline(always)]
    fn of(value: f64) -> Self {
        Self::all(value)
    }

    #[inline(always)]
    fn if_below(self, limit: Self, then: Self, otherwise: Self) -> Self {
        self.is_below(limit).pick(then, otherwise)
    }
}

impl AddAssign for Lanes {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Index<usize> for Lanes {
    type Output = f64;

    fn index(&self, lane: usize) -> &f64 {
        &self.0[lane]
    }
}

impl IndexMut<usize> for Lanes {
    fn index_mut(&mut self, lane: usize) -> &mut f64 {
        &mut self.0[lane]
    }
}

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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lane_that_is_not_picked_leaves_no_trace() {
        let wholes = Lanes::cut_from(&[4.0, 0.0, -1.0])[0];
        assert_eq!(Lanes::ONE.per(wholes).0[..4], [0.25, 0.0, 0.0, 0.0]);
        assert_eq!(wholes.is_positive().pick(wholes, 1.0 - wholes).0[..4], [4.0, 1.0, 2.0, 2.0]);
    }
}
