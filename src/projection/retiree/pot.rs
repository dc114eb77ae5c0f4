//! A retiree's share of a pool that was simulated without them.
//!
//! What the retiree takes, the members do not get. So each account carries the *dilution* of each
//! run: what members would hold with the retiree among them, over what they hold without.
//! That is exact where members are alike. Otherwise it spreads the retiree's cost evenly over them.

use crate::contract::{CreditRate, Fate, Sharing, Stake};
use crate::experience::{Experience, Series};
use crate::lanes::Lanes;
use crate::projection::pot::Pot;

/// The members' side of one year in a set of runs, as the pool recorded it.
pub struct MembersPot {
    /// The share of them who joined this year.
    new: Lanes,
    /// All that they share out, and their claims on it.
    pot: Lanes,
    claims: Lanes,
    /// Per unit of their closing assets: what survivors kept out of the pot, less their late
    /// instalments; and the survivors' claims.
    kept: Lanes,
    living_claims: Lanes,
}

impl MembersPot {
    pub fn by_set(t: usize, sharing: &Sharing, experience: &Experience) -> Vec<Self> {
        let column = |series: Series| match experience.has(series) {
            true => Lanes::cut_from(&experience.column(series, t)),
            false => Lanes::cut_from(&vec![0.0; experience.runs()]),
        };
        let [members, joined] = [Series::Members, Series::Joined].map(column);
        let [assets, bequeathed] = [Series::Assets, Series::Bequeathed].map(column);
        let [released, claims] = [Series::Released, Series::Claims].map(column);
        let [paid_late, benefits] = [Series::PaidLate, Series::DeathBenefits].map(column);
        let in_set = |set: usize| {
            // What heirs got of the pot, and not by their contracts.
            let estates = bequeathed[set] - benefits[set];
            let survivors = assets[set] + paid_late[set] - (released[set] - estates);
            let to_estates = estates.max(Lanes::ZERO).per(released[set]);
            let out_of_pot =
                if sharing.pools_balances { Lanes::ZERO } else { survivors.max(Lanes::ZERO) };
            Self {
                new: joined[set].per(members[set]),
                pot: sharing.pot(released[set], survivors),
                claims: claims[set],
                kept: assets[set]
                    .is_positive()
                    .pick((out_of_pot - paid_late[set]) / assets[set], Lanes::ONE),
                living_claims: (claims[set] * (1.0 - to_estates)).per(assets[set]),
            }
        };
        (0..members.len()).map(in_set).collect()
    }
}

/// Each run's pot with the retiree in it. Its scale depends on the retiree's own fate.
pub struct PotWithRetiree<'a> {
    sharing: &'a Sharing,
    members: &'a MembersPot,
    dilution: Lanes,
    /// By fate: the pot, and the claims on it.
    totals: [(Lanes, Lanes); Fate::COUNT],
}

impl<'a> PotWithRetiree<'a> {
    /// `dilution` is as the year opens.
    #[inline(always)]
    pub fn new(sharing: &'a Sharing, members: &'a MembersPot, dilution: Lanes) -> Self {
        // This year's entrants have not been diluted yet.
        let dilution = dilution + (1.0 - dilution) * members.new;
        let totals = [(dilution * members.pot, dilution * members.claims); Fate::COUNT];
        Self { sharing, members, dilution, totals }
    }

    #[inline(always)]
    fn scale(&self, fate: Fate) -> Lanes {
        let (pot, claims) = self.totals[fate.place()];
        pot.per(claims)
    }

    /// Next year's dilution, if the retiree meets this `fate`.
    #[inline(always)]
    pub fn next_dilution(&self, fate: Fate) -> Lanes {
        self.dilution
            * (self.members.kept + self.scale(fate) * self.members.living_claims).max(Lanes::ZERO)
    }
}

impl Pot for PotWithRetiree<'_> {
    #[inline(always)]
    fn collect(&mut self, fate: Fate, _: Lanes, stake: &Stake) {
        let (pot, claims) = &mut self.totals[fate.place()];
        *pot += self.sharing.pot(stake.released, stake.kept);
        *claims += stake.claimant * stake.weight;
    }

    #[inline(always)]
    fn credit_rate(&self, fate: Fate, stake: &Stake, sharing: &Sharing) -> CreditRate {
        sharing.credit_rate(self.scale(fate), stake.weight)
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
        let (lives, none) = (Fate::of(true, false), Lanes::ZERO);
        for (rule, fate) in itertools::iproduct!(RULES, [lives, Fate::Dies]) {
            let stake = |balance: f64, q: f64, fate: Fate| {
                let (balance, q) = (Lanes::all(balance), Lanes::all(q));
                let released = if fate == Fate::Dies { balance } else { none };
                let claimant = if rule.estates_share { balance } else { balance - released };
                let (weight, fair_credit) = rule.weight_and_fair_credit(q);
                Stake {
                    released,
                    kept: balance - released,
                    paid_out: none,
                    claimant,
                    weight,
                    fair_credit,
                    q,
                }
            };
            let others = [stake(900.0, 0.08, lives), stake(100.0, 0.08, Fate::Dies)];
            let mut live = Live::default();
            others.iter().for_each(|other| live.collect(fate, Lanes::ONE, other));
            let pot = rule.pot(others[1].released, others[0].kept);
            let claims = (others[0].claimant + others[1].claimant) * others[0].weight;
            let members =
                MembersPot { new: Lanes::ONE, pot, claims, kept: none, living_claims: none };

            let own = stake(50.0, 0.2, fate);
            let rate = |pot: &mut dyn Pot| {
                pot.collect(fate, Lanes::ONE, &own);
                pot.share_out(rule);
                pot.credit_rate(fate, &own, rule).rate[0]
            };
            assert!(
                (rate(&mut PotWithRetiree::new(rule, &members, Lanes::ONE)) - rate(&mut live))
                    .abs()
                    < 1e-14
            );
        }
    }
}
