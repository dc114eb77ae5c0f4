//! About how much memory a pool's runs take.

use super::grouping::Engine;
use crate::population::{Design, Followed};

pub fn memory(
    design: &Design,
    size: usize,
    followed: &[Followed],
    engine: Engine,
    threads: usize,
) -> f64 {
    0.0
}
