//! A fingerprint of the engine: the checksum of a small, fixed study's runs.
//!
//! A version number would not do. Another build of one version can draw other numbers, through a
//! library or a processor, and most new versions draw the same. The runs are rounded to single
//! precision, so that a change in the order of a sum does not count as another engine.

use std::sync::{Arc, OnceLock};

use nalgebra::{Matrix2, Vector2};
use tracing::subscriber::NoSubscriber;

use super::kinds::Study;
use super::load::Scenario;
use super::pool::PoolStudy;
use crate::error::{Failure, Result};
use crate::experience::{Block, Shape};
use crate::input::Files;
use crate::measures::record;
use crate::messages::msg;
use crate::mortality::fitted::Walk;
use crate::mortality::period::{AgePattern, PeriodRisk};
use crate::projection::{Engine, Pool, Run};
use crate::sampling::Sampling;
use crate::store::checksum;

/// The study and its variants are frozen: a change would part this release from every other.
const STUDY: &str = include_str!("fingerprint.toml");
const COUPLES: &str = "pool.entrants.married=0.6";
const TAKE_UP: &str = "pool.entrants.payout={ tontine = 2, account = 1 }";
const ROSTER: &str = "pool={ roster = 'roster.csv', entrants.age = [80, 83] }";
const ANNUITY_RATE: &str = "market.annuity_rate={ mean = 0.03, sd = 0.01, persistence = 0.5 }";

/// With the study, they draw on every source of chance in a pool's run.
const VARIANTS: [&[&str]; 8] = [
    &[],
    &[
        "pool.sharing=overlay",
        "market={ model = 'jump-diffusion', funds.A = { mu = 0.05, sigma = 0.1, lambda = 1, \
         up_probability = 0.3, eta_up = 5, eta_down = 5 } }",
    ],
    &["market={ model = 'history', file = 'history.csv', block_months = 6 }"],
    &[ANNUITY_RATE, "market.estimated_from_years=20", "strategies.tontine.rate=market", TAKE_UP],
    &[COUPLES, "mortality.pricing.revise_every=4"],
    &[TAKE_UP, "pool.entrants.balance={ lognormal = { median = 1000, sigma = 0.5 } }"],
    &[ROSTER, COUPLES, TAKE_UP],
    &[
        COUPLES,
        TAKE_UP,
        "strategies.tontine.surrender={ rate = 0.05, if_dying = 0.3, charge = 0.1 }",
    ],
];

fn roster() -> String {
    let row = |id: usize| format!("{id},{},{},{}\n", ["M", "F"][id % 2], 80 + id % 4, 900 + id);
    "id,sex,age,balance\n".to_owned() + &String::from_iter((1..=100).map(row))
}

fn history() -> String {
    let row = |month: usize| {
        format!("{}-{:02},{}%\n", 2000 + month / 12, 1 + month % 12, (month * 7 % 6) as i32 - 2)
    };
    "month,A\n".to_owned() + &String::from_iter((0..120).map(row))
}

/// A shock such as a fitted model gives.
fn period_risk() -> PeriodRisk {
    let walk = Walk { drift: Vector2::zeros(), covariance: 1e-3 * Matrix2::identity(), span: 20.0 };
    let pattern = AgePattern { loadings: vec![Vector2::new(1.0, 0.5)], walk };
    PeriodRisk { by_sex: [pattern.clone(), pattern], correlation: 0.5, uncertain_drift: true }
}

/// The series of its first run.
fn first_run(PoolStudy { design, lives, .. }: &PoolStudy) -> Block {
    let pool = Pool::new(design, design.size, lives);
    let mut run = Run::new(&pool, Engine::Ledger);
    run.simulate(0);
    let mut block = Block::new(0..1);
    // A census's later measures come from the same draws, and the releases did not record them.
    let mut shape = Shape::of(design, lives);
    shape.census.iter_mut().for_each(|layout| layout.is_by_age = false);
    record::run(&mut block, &mut run, lives, shape);
    record::yardstick(&mut block, &mut run);
    block
}

fn simulate(sampling: Sampling) -> Result<String> {
    let (roster, history) = (roster(), history());
    let files = [("engine", STUDY), ("roster.csv", &roster), ("history.csv", &history)];
    let mut bytes = Vec::new();
    for settings in VARIANTS {
        let scenario = Scenario::load_from(Files::holding(&files), "engine", settings)?;
        let Study::Pool(mut study) = scenario.study else { continue };
        study.design.sampling = sampling;
        study.design.bases.0[0].shocks.fitted = Some(Arc::new(period_risk()));
        let series = first_run(&study).series.into_values().flatten();
        // Processors differ in the bits of NaN, and a sum that should be zero is all rounding.
        let values = series.filter(|value| value.abs() > 1e-6);
        bytes.extend(values.flat_map(|value| (value as f32).to_le_bytes()));
    }
    Ok(checksum::in_hex(checksum::of_bytes(&bytes)))
}

/// That of the engine as it draws under this `sampling`.
pub fn fingerprint(sampling: Sampling) -> Result<&'static str> {
    static FINGERPRINTS: [OnceLock<Result<String>>; 2] = [const { OnceLock::new() }; 2];
    let found = FINGERPRINTS[sampling as usize].get_or_init(|| {
        tracing::subscriber::with_default(NoSubscriber::new(), || simulate(sampling))
    });
    found.as_deref().map_err(|error| Failure::system(msg!("run-self-check-failed", error)))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// If these must change, stored shards and checkpoints no longer join this release's.
    #[test]
    fn the_engine_still_draws_what_every_release_has() {
        assert_eq!(fingerprint(Sampling::Independent).unwrap(), crate::store::RELEASED_ENGINE);
        assert_eq!(fingerprint(Sampling::Sobol).unwrap(), "67ad38cd42be8abe");
    }
}
