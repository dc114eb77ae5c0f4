//! One ChaCha stream per seed, run and purpose.
//!
//! No draw depends on threads, shards or what else is drawn, so the cases of a sweep see the same
//! markets and shocks.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::{Binomial, Distribution, Exp1, StandardNormal};

use crate::simd::chacha;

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
}

pub fn stream(seed: u64, run: usize, purpose: Purpose) -> Stream {
    let mut stream = Stream::seed_from_u64(seed);
    stream.set_stream((run as u64) << 8 | purpose as u64);
    stream
}

/// A [`stream`] that is read many words at a time, which wide vectors make quicker.
pub struct Words {
    stream: Stream,
    start: chacha::Place,
    /// In words.
    position: u128,
}

impl Words {
    pub fn new(seed: u64, run: usize, purpose: Purpose) -> Self {
        let stream = stream(seed, run, purpose);
        let key = stream.get_seed();
        let key = std::array::from_fn(|i| u32::from_le_bytes(key.as_chunks().0[i]));
        let start = chacha::Place { key, stream: stream.get_stream(), block: 0 };
        Self { stream, start, position: 0 }
    }

    pub fn go_to(&mut self, position: u128) {
        self.position = position;
    }

    /// Puts the next `count` words at the start of `room`. It may write over the rest.
    pub fn fill(&mut self, room: &mut [u32], count: usize) {
        const BLOCK: u128 = chacha::BLOCK as u128;
        let place = chacha::Place { block: (self.position / BLOCK) as u64, ..self.start };
        if !(self.position.is_multiple_of(BLOCK) && chacha::fill(place, room, count)) {
            if self.stream.get_word_pos() != self.position {
                self.stream.set_word_pos(self.position);
            }
            self.stream.fill(&mut room[..count]);
        }
        self.position += count as u128;
    }
}

/// A uniform draw strictly between 0 and 1, from one 32-bit word.
#[inline(always)]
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn many_words_at_a_time_are_the_librarys_own() {
        // The second crosses from the low word of the block counter into the high one.
        for position in [0, (1 << 36) - 48, 54 << 40, 7] {
            let mut one_by_one = stream(9, 1 << 26, Purpose::Entrants);
            one_by_one.set_word_pos(position);
            let mut words = Words::new(9, 1 << 26, Purpose::Entrants);
            words.go_to(position);
            for count in [512, 256, 32, 600, 16, 5, 300] {
                let mut room = [0; 600];
                words.fill(&mut room, count);
                let wanted: Vec<u32> = (0..count).map(|_| one_by_one.random()).collect();
                assert_eq!(room[..count], wanted);
            }
        }
    }
}
