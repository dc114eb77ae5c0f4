//! Households side by side, as vector instructions take them.

use super::household::{ByState, Mortality, by_state};
use super::recursion::Factors;
use crate::simd::lanes_of;

/// How many households are priced at once: two of the widest vectors, so that the processor has one
/// to work on while it waits for the other's division.
pub const ABREAST: usize = 16;

/// One value for each of those households. Each has its *lane*.
pub type Abreast<T> = [T; ABREAST];

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct FactorsAbreast {
    pub living: ByState<Abreast<f64>>,
    pub guaranteed: Abreast<f64>,
}

impl FactorsAbreast {
    /// Row by row, since the compiler would copy the whole by a call, which is slower.
    #[inline(always)]
    pub fn copy(&mut self, from: &Self) {
        for state in 0..3 {
            self.living[state] = lanes_of(|lane| from.living[state][lane]);
        }
        self.guaranteed = lanes_of(|lane| from.guaranteed[lane]);
    }

    #[inline(always)]
    pub fn of(&self, lane: usize) -> Factors {
        Factors {
            living: by_state(|state| self.living[state as usize][lane]),
            guaranteed: self.guaranteed[lane],
        }
    }
}

#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct MortalityAbreast {
    pub member: Abreast<f64>,
    pub spouse: Abreast<f64>,
}

impl MortalityAbreast {
    pub const CERTAIN: Self = Self { member: [1.0; ABREAST], spouse: [1.0; ABREAST] };

    #[inline(always)]
    pub fn of(&self, lane: usize) -> Mortality {
        Mortality { member: self.member[lane], spouse: self.spouse[lane] }
    }
}
