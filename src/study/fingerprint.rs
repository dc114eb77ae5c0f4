//! A fingerprint of the engine: the checksum of a small, fixed study's runs.
//!
//! A version number would not do. Another build of one version can draw other numbers, through a
//! library or a processor, and most new versions draw the same.

use std::sync::LazyLock;

use super::kinds::Study;
use super::load::Scenario;

use crate::error::{Failure, Result};
use crate::experience::{Block, Shape};
use crate::input::Files;
use crate::measures::record;
use crate::messages::msg;
use crate::projection::{Engine, Pool, Run};
use crate::store::checksum;

/// Frozen: a change here would part this release from every other.
const STUDY: &str = include_str!("fingerprint.toml");
const VARIANTS: [&str; 3] = [
    "pool.sharing=nominal-gain",
    "pool.sharing=overlay",
    "market={ model = 'jump-diffusion', funds.A = { mu = 0.05, sigma = 0.1, lambda = 1, \
     up_probability = 0.3, eta_up = 5, eta_down = 5 } }",
];

fn simulate() -> Result<String> {
    let mut bytes = Vec::new();
    for variant in VARIANTS {
        let scenario = Scenario::load_from(Files::holding("engine", STUDY), "engine", &[variant])?;
        let Study::Pool(study) = &scenario.study else { continue };
        let pool = Pool::new(&study.design, study.design.size, &study.lives);
        let mut run = Run::new(&pool, Engine::Ledger);
        run.simulate(0);
        let mut block = Block::new(0..1);
        record::run(&mut block, &mut run, &study.lives, Shape::of(&study.design, &study.lives));
        record::yardstick(&mut block, &mut run);
        // Processors differ in the bits of NaN.
        bytes.extend(
            block
                .series
                .values()
                .flatten()
                .filter(|value| !value.is_nan())
                .flat_map(|value| value.to_le_bytes()),
        );
    }
    Ok(checksum::in_hex(checksum::of_bytes(&bytes)))
}

pub fn fingerprint() -> Result<&'static str> {
    static FINGERPRINT: LazyLock<Result<String>> = LazyLock::new(|| {
        tracing::subscriber::with_default(tracing::subscriber::NoSubscriber::new(), simulate)
    });
    FINGERPRINT.as_deref().map_err(|error| Failure::system(msg!("run-self-check-failed", error)))
}

#[cfg(test)]
mod tests {
    /// If this must change, stored shards and checkpoints no longer join this release's.
    #[test]
    fn the_engine_is_still_the_first() {
        assert_eq!(super::fingerprint().unwrap(), crate::store::FIRST_ENGINE);
    }
}
