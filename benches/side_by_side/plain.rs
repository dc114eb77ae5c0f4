//! Two yardsticks: the default pool as a plain loop over members, and its random words alone.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;
use tontina::mortality::LifeTable;

const SIZE: usize = 10_000;
const YEARS: usize = 55;
const FUNDS: [(f64, f64); 3] = [(0.0417, 0.0452), (0.0365, 0.0303), (0.032, 0.0236)];

#[derive(Clone, Copy, Default)]
struct Member {
    balance: f64,
    sex: usize,
    age: usize,
    fund: usize,
    first_age: usize,
    alive: bool,
}

/// By year, sex and age: q, q / (1 − q), and each fund's payout rate.
pub struct Rates(Vec<[Vec<[f64; 5]>; 2]>);

impl Rates {
    pub fn new() -> Self {
        let tables = ["CB-H-2014", "RV-M-2014"]
            .map(|name| LifeTable::built_in(name).unwrap().smoothed(5).unwrap());
        let at = |table: &LifeTable, age: u32, year: i32| {
            let [c, d, e] = FUNDS.map(|fund| 1.0 / table.annuity_due(age, year, fund.0 - 0.0015));
            let q = table.q(age, year);
            [q, q / (1.0 - q), c, d, e]
        };
        Self(
            (2021..)
                .take(YEARS)
                .map(|year| {
                    tables
                        .each_ref()
                        .map(|table| (0..=110).map(|age| at(table, age.max(60), year)).collect())
                })
                .collect(),
        )
    }

    /// One run, without shocks, retirees or files. Returns the last year's group gain.
    pub fn run(&self, seed: u64) -> f64 {
        let mut draws = ChaCha8Rng::seed_from_u64(seed);
        let mut members = vec![Member::default(); SIZE];
        let mut gain = 0.0;
        for rates in &self.0 {
            let shock: f64 = draws.sample(StandardNormal);
            let growth = FUNDS.map(|(mean, sd)| 1.0 + mean + sd * shock - 0.0015);
            let mut forfeited = 0.0;
            let mut nominal = 0.0;
            for member in &mut members {
                if !member.alive {
                    let sex = draws.random_range(0..2);
                    let balance = 10_f64.powf(3.0 + draws.random::<f64>());
                    let age = 65 - 5 * sex + draws.random_range(0..6);
                    let fund = draws.random_range(0..3);
                    *member = Member {
                        balance,
                        sex,
                        age,
                        fund,
                        first_age: 85 * draws.random_range(0..2),
                        alive: true,
                    };
                }
                let rates = &rates[member.sex][member.age];
                let paid =
                    if member.age >= member.first_age { rates[2 + member.fund] } else { 0.0 };
                member.balance *= (1.0 - paid) * growth[member.fund];
                member.alive = draws.random::<f64>() >= rates[0];
                if member.alive {
                    nominal += member.balance * rates[1]
                } else {
                    forfeited += member.balance
                }
            }
            gain = forfeited / nominal;
            for member in members.iter_mut().filter(|member| member.alive) {
                member.balance *= 1.0 + rates[member.sex][member.age][1] * gain;
                member.age += 1;
            }
        }
        gain
    }
}

/// Draws the 48 random bits that each of `entrants` takes.
pub fn random_words(entrants: f64) {
    let mut draws = ChaCha8Rng::seed_from_u64(1);
    let mut words = [0_u64; 512];
    for _ in 0..(entrants * 0.75 / 512.0) as usize {
        draws.fill(std::hint::black_box(&mut words[..]));
    }
}
