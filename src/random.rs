//! One ChaCha stream per seed, run and purpose.
//!
//! No draw depends on threads, shards or what else is drawn, so the cases of a sweep see the same
//! markets and shocks.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::{Binomial, Distribution, Exp1, StandardNormal};

pub type Stream = ChaCha8Rng;

/// What a stream is for. The numbers fix every seeded result: never reuse or reorder them.
#[derive(Clone, Copy)]
pub enum Purpose {
    Market = 0,
    AnnuityRate = 1,
    TableShock = 2,
    RandomWalk = 3,
    Pandemic = 4,
    Entrants = 5,
    RosterDeaths = 6,
    RosterChoices = 7,
    CohortDeaths = 8,
    GroupGain = 9,
    Calibration = 10,
    Lifespans = 11,
    DeathTimes = 12,
    YearBefore = 13,
    Spouses = 14,
    RosterSpouses = 15,
    FirstDeath = 16,
    PeriodIndex = 17,
    Balances = 18,
    TakeUp = 19,
    RosterTakeUp = 20,
    MeanError = 21,
    Surrenders = 22,
    Scrambles = 23,
    SpousesPensions = 24,
    Contributions = 25,
    RosterContributions = 26,
    People = 27,
    PeoplesAmounts = 28,
}

pub fn stream(seed: u64, run: usize, purpose: Purpose) -> Stream {
    let mut stream = Stream::seed_from_u64(seed);
    stream.set_stream((run as u64) << 8 | purpose as u64);
    stream
}

/// A uniform draw strictly between 0 and 1, from one 32-bit word.
pub fn uniform(word: u32) -> f64 {
    (f64::from(word) + 0.5) * (1.0 / 4_294_967_296.0)
}

/// A standard normal draw.
///
/// `rand_distr` takes tail draws from the system's logarithm, whose last bit depends on the
/// processor. Rounding to single precision drops that bit.
pub fn normal(stream: &mut Stream) -> f64 {
    f64::from(stream.sample::<f64, _>(StandardNormal) as f32)
}

/// So many standard normal draws.
pub fn normals(mut stream: Stream, count: usize) -> Vec<f64> {
    (0..count).map(|_| normal(&mut stream)).collect()
}

/// An exponential draw of mean 1, rounded as [`normal`] is.
pub fn exponential(stream: &mut Stream) -> f64 {
    f64::from(stream.sample::<f64, _>(Exp1) as f32)
}

/// How many of `lives` die, each with probability `q`.
pub fn deaths(stream: &mut Stream, lives: u64, q: f64) -> u64 {
    Binomial::new(lives, q.clamp(0.0, 1.0)).map_or(0, |binomial| binomial.sample(stream))
}

/// When in its year a death falls, from 0 to 1, under the constant force that gives `q`.
pub fn time_of_death(stream: &mut Stream, q: f64) -> f64 {
    libm::log1p(-q * uniform(stream.random())) / libm::log1p(-q)
}
