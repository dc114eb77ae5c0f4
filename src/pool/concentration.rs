//! How far a few balances dominate a pool.

use hashbrown::HashMap;

use super::offers::solved_legs;
use crate::contract::sharing::nominal_gain;
use crate::contract::year::net_growth;
use crate::contract::{Cover, Holding, Leg, Lives, State, Yields};
use crate::population::{Design, Profile, Spouse};

/// What a household has at stake in its first year, per unit of balance.
#[derive(Clone, Copy, Debug, Default)]
pub struct Exposure {
    /// The credit that would be fair to it.
    pub nominal_gain: f64,
    expected_forfeiture: f64,
}

impl Exposure {
    /// In the tontines among its solved `legs`.
    pub fn of(legs: &[Leg], lives: Lives, yields: Yields) -> Self {
        let state = State::on_entry(lives.is_couple());
        let mut exposure = Self::default();
        for Leg { share, contract, .. } in legs.iter().filter(|leg| leg.contract.is_tontine()) {
            let terms = Cover { contract, lives }.year(0, &[contract.accumulation(yields)]);
            let growth = net_growth(1.0 + yields.mean_return, contract.fee(yields.fee));
            let year = terms[state as usize].open(Holding::new(1.0), growth).in_shares();
            // Those at the last age have nothing left at risk.
            if year.stakes.q < 1.0 {
                exposure.nominal_gain += share * nominal_gain::RULE.weight(year.stakes.q);
                state.each_fate(lives.mortality(0), |fate, chance| {
                    exposure.expected_forfeiture += share * chance * year.split(fate).released;
                });
            }
        }
        exposure
    }
}

/// The exposure of each kind of household under each product, worked out once.
struct Exposures<'a> {
    design: &'a Design,
    /// By life, and by whether it is a spouse's.
    pricing_rates: HashMap<(Profile, bool), Vec<f64>>,
    known: HashMap<(Profile, Option<Spouse>, usize), Exposure>,
}

impl Exposures<'_> {
    fn of(&mut self, profile: Profile, spouse: Option<Spouse>, product: usize) -> Exposure {
        let Self { design, pricing_rates, known } = self;
        *known.entry((profile, spouse, product)).or_insert_with(|| {
            let own = (Profile { fund: 0, option: 0, ..profile }, false);
            let other = spouse.map(|spouse| (spouse.profile(profile), true));
            for life in [Some(own), other].into_iter().flatten() {
                let price = || design.pricing_rates(design.life(life.0, life.1, 0));
                pricing_rates.entry(life).or_insert_with(price);
            }
            let lives = Lives {
                age: profile.age.into(),
                member: &pricing_rates[&own],
                spouse: other.map_or(&[], |life| &pricing_rates[&life]),
            };
            let legs = solved_legs(design, &design.products[product], profile, spouse, 0);
            let rate = design.first_annuity_rate().unwrap_or(0.0);
            Exposure::of(&legs, lives, design.yields(profile.fund.into(), profile.age.into(), rate))
        })
    }
}

/// Each product with a tontine in it that a household may hold, with its chance. `named` is the one
/// that a roster gives it.
fn pooled_products(
    design: &Design,
    profile: Profile,
    named: Option<u8>,
) -> impl Iterator<Item = (usize, f64)> {
    let only = match &design.take_up {
        None => Some(profile.option),
        Some(take_up) => named.filter(|_| take_up.is_on_roster),
    };
    let drawn = if only.is_some() { &[] } else { design.wanted_shares(profile.group, 0) };
    let all = only
        .map(|product| (product.into(), 1.0))
        .into_iter()
        .chain(drawn.iter().copied().enumerate());
    all.filter(|&(product, chance)| chance > 0.0 && design.products[product].has_tontine())
}

/// The pool in its first year.
#[derive(Clone, Copy, Debug, Default)]
pub struct Concentration {
    /// The largest nominal gain that a member can have.
    pub largest_gain: f64,
    /// One who has only part of a balance in the pool counts by that part.
    pub members: f64,
    expected_forfeitures: f64,
    balances: f64,
    squared_balances: f64,
}

impl Concentration {
    pub fn of(design: &Design) -> Self {
        let mut exposures =
            Exposures { design, pricing_rates: HashMap::new(), known: HashMap::new() };
        let mut pool = Self::default();
        // `count` households of the first year, and the largest, mean and mean square of their balances.
        let mut add = |profile, spouse, named, count: f64, [largest, mean, square]: [f64; 3]| {
            for (product, chance) in pooled_products(design, profile, named) {
                let exposure = exposures.of(profile, spouse, product);
                pool.largest_gain = pool.largest_gain.max(largest * exposure.nominal_gain);
                pool.expected_forfeitures += count * chance * mean * exposure.expected_forfeiture;
                pool.add(count * chance * design.products[product].pooled_share(), mean, square);
            }
        };
        for member in &design.roster.members {
            let balances = [member.premium, member.premium, member.premium * member.premium];
            add(
                member.profile,
                member.spouse,
                Some(member.product),
                f64::from(member.year == 0),
                balances,
            );
        }
        let drawn_at_first = if design.has_roster() { 0.0 } else { design.size as f64 };
        for (profile, spouse, chance) in design.drawn_households() {
            let premium = design.premium(profile);
            let balances = [premium.quantile(1.0), premium.mean(), premium.mean_square()];
            add(profile, spouse, None, drawn_at_first * chance, balances);
        }
        pool
    }

    fn add(&mut self, members: f64, mean: f64, mean_square: f64) {
        self.members += members;
        self.balances += members * mean;
        self.squared_balances += members * mean_square;
    }

    /// The same pool with one more balance in its effective size.
    pub fn with(mut self, balance: f64) -> Self {
        self.add(1.0, balance, balance * balance);
        self
    }

    /// A nominal gain over what the pool expects to forfeit. Forsyth's condition 3.1 wants it small.
    pub fn share_of_forfeitures(&self, gain: f64) -> f64 {
        gain / self.expected_forfeitures
    }

    /// (Σ balance)² / Σ balance²: how many equal balances would share as smoothly.
    pub fn effective_size(&self) -> f64 {
        self.balances * self.balances / self.squared_balances
    }
}
