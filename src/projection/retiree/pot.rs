//! A retiree's share of a pool that was simulated without them.
//!
//! What the retiree takes, the members do not get. So each account carries the *dilution* of each
//! run: what members would hold with the retiree among them, over what they hold without.
//! That is exact where members are alike. Otherwise it spreads the retiree's cost evenly over them.

use crate::contract::{Credit, Fate, Sharing, Stake};
use crate::experience::{Experience, Series};
use crate::projection::pot::{Pot, StakeSums};

/// The members' side of one year in one run, as the pool recorded it.
#[derive(Clone, Copy)]
pub struct Members {
    /// The share of them who joined this year.
    new: f64,
    /// All that they share out, and their claims on it.
    pot: f64,
    claims: f64,
    /// Per unit of their closing assets: what survivors kept out of the pot, less their late
    /// instalments; and the survivors' claims.
    kept: f64,
    living_claims: f64,
}

impl Members {
    pub fn by_run(t: usize, sharing: Sharing, experience: &Experience) -> Vec<Self> {
        let column = |series: Series| match experience.has(series) {
            true => experience.column(series, t),
            false => vec![0.0; experience.runs()],
        };
        let [members, joined] = [Series::Members, Series::Joined].map(column);
        let [assets, bequeathed] = [Series::Assets, Series::Bequeathed].map(column);
        let [released, claims] = [Series::Released, Series::Claims].map(column);
        let [paid_late, benefits] = [Series::PaidLate, Series::DeathBenefits].map(column);
        let in_run = |run: usize| {
            // What heirs got of the pot, and not by their contracts.
            let estates = bequeathed[run] - benefits[run];
            let survivors = assets[run] + paid_late[run] - (released[run] - estates);
            let to_estates =
                if estates > 0.0 && released[run] > 0.0 { estates / released[run] } else { 0.0 };
            let out_of_pot = if sharing.pools_balances { 0.0 } else { survivors.max(0.0) };
            let per_asset =
                |amount: f64, or: f64| if assets[run] > 0.0 { amount / assets[run] } else { or };
            Self {
                new: joined[run] / members[run].max(1.0),
                pot: sharing.pot(released[run], survivors),
                claims: claims[run],
                kept: per_asset(out_of_pot - paid_late[run], 1.0),
                living_claims: per_asset(claims[run] * (1.0 - to_estates), 0.0),
            }
        };
        (0..experience.runs()).map(in_run).collect()
    }
}

/// One run's pot with the retiree in it. Its credit depends on the retiree's own fate.
pub struct Joined<'a> {
    sharing: &'a Sharing,
    members: &'a Members,
    dilution: f64,
    /// The retiree's stakes, by fate.
    own: [StakeSums; Fate::COUNT],
}

impl<'a> Joined<'a> {
    /// `dilution` is as the year opens.
    pub fn new(sharing: &'a Sharing, members: &'a Members, dilution: f64) -> Self {
        // This year's entrants have not been diluted yet.
        let dilution = dilution + (1.0 - dilution) * members.new;
        Self { sharing, members, dilution, own: Default::default() }
    }

    fn credit(&self, fate: Fate) -> Option<Credit> {
        let own = &self.own[fate.place()];
        let pot = self.dilution * self.members.pot + self.sharing.pot(own.released, own.kept);
        self.sharing.credit(pot, 0.0, self.dilution * self.members.claims + own.claims)
    }

    /// Next year's dilution, if the retiree meets this `fate`.
    pub fn next_dilution(&self, fate: Fate) -> f64 {
        let scale = self.credit(fate).unwrap_or_default().scale;
        self.dilution * f64::max(0.0, self.members.kept + scale * self.members.living_claims)
    }
}

impl Pot for Joined<'_> {
    fn collect(&mut self, fate: Fate, _: f64, stake: &Stake) {
        self.own[fate.place()].add(1.0, stake);
    }

    fn credit_rate(&self, fate: Fate, stake: &Stake) -> Option<f64> {
        self.credit(fate).map(|credit| credit.rate(stake.weight))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contract::sharing::RULES;
    use crate::projection::pot::Live;

    /// A retiree with 50 joins members of whom 900 survives and 100 dies.
    #[test]
    fn a_retirees_credit_is_what_the_pool_gives_one_more_member() {
        for (rule, fate) in itertools::iproduct!(RULES, [Fate::of(true, false), Fate::Dies]) {
            let stake = |balance: f64, q: f64, fate: Fate| {
                let released = if fate == Fate::Dies { balance } else { 0.0 };
                let kept = balance - released;
                let claimant = if rule.estates_share { balance } else { kept };
                Stake { released, kept, claimant, weight: rule.weight(q), fair_credit: 0.0, q }
            };
            let mut live = Live::default();
            live.collect(fate, 1.0, &stake(900.0, 0.08, Fate::of(true, false)));
            live.collect(fate, 1.0, &stake(100.0, 0.08, Fate::Dies));
            let (pot, claims) = (rule.pot(100.0, 900.0), live.sums.claims);
            let members = Members { new: 1.0, pot, claims, kept: 0.0, living_claims: 0.0 };
            let mut joined = Joined::new(rule, &members, 1.0);

            let own = stake(50.0, 0.2, fate);
            let rate = |pot: &mut dyn Pot| {
                pot.collect(fate, 1.0, &own);
                pot.share_out(rule);
                pot.credit_rate(fate, &own).unwrap()
            };
            assert!((rate(&mut joined) - rate(&mut live)).abs() < 1e-14);
        }
    }
}
