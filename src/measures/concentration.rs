//! How far a few balances dominate a pool.

use hashbrown::HashMap;

use crate::contract::{Fate, Holding, Leg, Owner};
use crate::lanes::Lanes;
use crate::population::{Design, Household, Profile};
use crate::pricing::Buyer;
use crate::projection::PricedPaths;

/// What a household has at stake in its first year, per unit of balance.
#[derive(Clone, Copy, Debug, Default)]
pub struct Exposure {
    /// The credit that would be fair to it.
    pub nominal_gain: f64,
    expected_forfeiture: f64,
}

impl Exposure {
    /// In the tontines among a household's solved `legs`.
    pub fn of(legs: &[Leg], buyer: Buyer, paths: &mut PricedPaths) -> Self {
        let mut exposure = Self::default();
        for Leg { share, contract, .. } in legs.iter().filter(|leg| leg.contract.is_tontine()) {
            let sale = paths.sell(contract, buyer);
            let (mut released, mut kept) = (0.0, 0.0);
            let holding = Holding::new(1.0).map(Lanes::all);
            paths.project(&sale, (0, buyer.state), holding, &mut |fate, chance, year| {
                // A household at the last age has nothing left at risk.
                if year.at_risk[0] > 0.0 {
                    let lost = year.released[0] / year.at_risk[0];
                    released += chance * lost;
                    kept += if fate == Fate::Dies { 0.0 } else { chance * (1.0 - lost) };
                }
            });
            if kept > 0.0 {
                exposure.nominal_gain += share * released / kept;
                exposure.expected_forfeiture += share * released;
            }
        }
        exposure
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

/// The oldest entrants that can be drawn, with no share of the pool. They have the largest nominal gains,
/// and a sample of model entrants may lack them.
fn oldest(design: &Design) -> impl Iterator<Item = (Household, f64)> {
    let entrants = &design.entrants;
    let is_oldest = |&(profile, _): &(Profile, f64)| {
        design.draws_members()
            && u32::from(profile.age) == *entrants.ages[profile.sex as usize].end()
    };
    design.profiles().into_iter().filter(is_oldest).flat_map(|(profile, _)| {
        entrants.spouses(profile).map(move |(spouse, _)| (Household::new(profile, spouse, 0), 0.0))
    })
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
        let mut solving = PricedPaths::new(design, design.mean_annuity_rate(), &[]);
        let mut first_year =
            PricedPaths::new(design, design.first_annuity_rate().unwrap_or(0.0), &[]);
        let mut exposures = HashMap::new();
        let mut pool = Self::default();
        // `count` pensioners of the first year, and the largest, mean and mean square of their balances.
        let mut add = |(household, owner): (Household, Owner),
                       named,
                       count: f64,
                       [largest, mean, square]: [f64; 3]| {
            for (product, chance) in pooled_products(design, household.profile(), named) {
                let exposure = *exposures.entry((household, owner, product)).or_insert_with(|| {
                    let buyer = design.buyer(household);
                    Exposure::of(
                        &solving.solved(&design.products[product].legs_of(owner), buyer),
                        buyer,
                        &mut first_year,
                    )
                });
                pool.largest_gain = pool.largest_gain.max(largest * exposure.nominal_gain);
                pool.expected_forfeitures += count * chance * mean * exposure.expected_forfeiture;
                pool.add(count * chance * design.products[product].pooled_share(), mean, square);
            }
        };
        for member in &design.roster.members {
            let household = member.household().joining_in(0);
            for owner in household.owners() {
                let premium = member.premium_of(owner);
                let balances = [premium, premium, premium * premium];
                add(
                    (household, owner),
                    Some(member.product),
                    f64::from(member.year == 0),
                    balances,
                );
            }
        }
        let drawn_at_first = design.size.saturating_sub(design.counted_households(0)) as f64;
        let drawn = design.model_entrants(0).into_iter().chain(oldest(design));
        let retiring =
            design.generations_kinds(0).into_iter().filter(|own| own.0.years_in_force() == 0);
        for (household, count) in
            drawn.map(|(own, chance)| (own, drawn_at_first * chance)).chain(retiring)
        {
            for owner in household.owners() {
                let premium = design.premium(household.profile_of(owner));
                let balances = [premium.quantile(1.0), premium.mean(), premium.mean_square()];
                add((household, owner), None, count, balances);
            }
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
