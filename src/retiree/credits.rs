//! A retiree's share of a pool that was simulated without them.
//!
//! What the retiree takes, the members do not get. So each account carries the *dilution* of each
//! run: what members would hold with the retiree among them, over what they hold without.
//! That is exact where members are alike. Otherwise it spreads the retiree's cost evenly over them.

use std::ops::Range;

use crate::contract::{Credit, Sharing};
use crate::pool::experience::{Experience, Series};

/// The members' side of one year in one run, as the pool recorded it.
#[derive(Clone, Copy)]
pub struct Members {
    /// The share of them who joined this year.
    new: f64,
    /// The balances of the dead, and all that is shared out.
    released: f64,
    pot: f64,
    claims: f64,
    /// Per unit of their closing assets: what survivors kept out of the pot, less their late
    /// instalments; and their claims.
    kept: f64,
    living_claims: f64,
}

/// The retiree's side, in the same money.
#[derive(Clone, Copy)]
pub struct Stake {
    pub balance: f64,
    pub weight: f64,
    pub dilution: f64,
}

pub struct Share {
    pub credit_rate: f64,
    /// The share of the balance that heirs would get.
    pub bequest_rate: f64,
    /// Next year's.
    pub dilution: f64,
}

/// What a household brings to a year's sharing, once its fate is known.
#[derive(Clone, Copy, Default)]
pub struct Contribution {
    pub released: f64,
    pub kept: f64,
    pub claims: f64,
}

impl Members {
    /// This year's entrants have not been diluted yet.
    #[inline(always)]
    fn with_entrants(self, dilution: f64) -> f64 {
        dilution + (1.0 - dilution) * self.new
    }

    /// Shares out the year with one more household. Returns next year's dilution too.
    #[inline(always)]
    pub fn credit_with(
        self,
        own: Contribution,
        dilution: f64,
        sharing: Sharing,
    ) -> (Option<Credit>, f64) {
        let dilution = self.with_entrants(dilution);
        let claims = dilution * self.claims + own.claims;
        let pot = dilution * self.pot + sharing.pot(own.released, own.kept);
        let credit = sharing.credit(pot, 0.0, claims);
        let scale = credit.unwrap_or_default().scale;
        (credit, dilution * f64::max(0.0, self.kept + scale * self.living_claims))
    }

    /// Restates [`Sharing::settle`] for both of the retiree's fates at once, for vector instructions.
    #[inline(always)]
    pub fn share_with(self, retiree: Stake, sharing: Sharing) -> Share {
        let dilution = self.with_entrants(retiree.dilution);
        let claims = dilution * self.claims + retiree.balance * retiree.weight;
        let per_claim = if claims > 0.0 { 1.0 / claims } else { 0.0 };
        let pot = sharing.pot(dilution * self.pot, retiree.balance);
        let credit = sharing.credit_at(pot * per_claim);
        let bequest_rate = if sharing.estates_share && claims > 0.0 {
            // Had the retiree died, their own balance would be in the pot.
            retiree.weight * (dilution * self.released + retiree.balance) * per_claim
        } else if self.claims > 0.0 {
            0.0
        } else {
            1.0
        };
        Share {
            credit_rate: credit.rate(retiree.weight),
            bequest_rate,
            dilution: dilution * f64::max(0.0, self.kept + credit.scale * self.living_claims),
        }
    }
}

/// [`Members`] for every run, field by field so that loops over runs use vector instructions.
#[derive(Default)]
pub struct MembersByRun {
    new: Vec<f64>,
    released: Vec<f64>,
    pot: Vec<f64>,
    claims: Vec<f64>,
    kept: Vec<f64>,
    living_claims: Vec<f64>,
}

impl MembersByRun {
    pub fn load(t: usize, sharing: Sharing, experience: &Experience) -> Self {
        let column = |series: Series| experience.column(series, t);
        let [members, joined] = [Series::Members, Series::Joined].map(column);
        let [assets, bequeathed] = [Series::Assets, Series::Bequeathed].map(column);
        let [released, claims] = [Series::Released, Series::Claims].map(column);
        let runs = experience.runs();
        let [paid_late, benefits] = [Series::PaidLate, Series::DeathBenefits]
            .map(|series| if experience.has(series) { column(series) } else { vec![0.0; runs] });
        let mut new = vec![0.0; runs];
        let mut pot = vec![0.0; runs];
        let mut kept = vec![0.0; runs];
        let mut living_claims = vec![0.0; runs];
        for run in 0..runs {
            // What heirs got of the pot, and not by their contracts.
            let estates = bequeathed[run] - benefits[run];
            let survivors = assets[run] + paid_late[run] - (released[run] - estates);
            let to_estates =
                if estates > 0.0 && released[run] > 0.0 { estates / released[run] } else { 0.0 };
            new[run] = joined[run] / members[run].max(1.0);
            pot[run] = sharing.pot(released[run], survivors);
            if assets[run] > 0.0 {
                let out_of_pot = if sharing.pools_balances { 0.0 } else { survivors.max(0.0) };
                kept[run] = (out_of_pot - paid_late[run]) / assets[run];
                living_claims[run] = claims[run] * (1.0 - to_estates) / assets[run];
            } else {
                kept[run] = 1.0;
            }
        }
        Self { new, released, pot, claims, kept, living_claims }
    }

    #[inline(always)]
    pub fn of(&self, run: usize) -> Members {
        self.among(0..self.new.len())(run)
    }

    /// A function from each of these `runs`, counted from 0, to its members.
    #[inline(always)]
    pub fn among(&self, runs: Range<usize>) -> impl Fn(usize) -> Members {
        let new = &self.new[runs.clone()];
        let released = &self.released[runs.clone()];
        let pot = &self.pot[runs.clone()];
        let claims = &self.claims[runs.clone()];
        let kept = &self.kept[runs.clone()];
        let living_claims = &self.living_claims[runs];
        #[inline(always)]
        move |run| Members {
            new: new[run],
            released: released[run],
            pot: pot[run],
            claims: claims[run],
            kept: kept[run],
            living_claims: living_claims[run],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contract::Fate;
    use crate::contract::sharing::RULES;
    use crate::contract::year::Split;

    /// A retiree with 50 joins members of whom 900 survives and 100 dies.
    #[test]
    fn a_retirees_share_is_what_the_contract_gives_one_more_member() {
        for &rule in RULES.iter().filter(|rule| rule.is_linear()) {
            let weight = rule.weight(0.2);
            let members_weight = rule.weight(0.08);
            let claims = members_weight * if rule.estates_share { 1000.0 } else { 900.0 };
            let members = Members {
                new: 1.0,
                released: 100.0,
                pot: rule.pot(100.0, 900.0),
                claims,
                kept: 0.0,
                living_claims: 0.0,
            };
            let share = members.share_with(Stake { balance: 50.0, weight, dilution: 1.0 }, rule);

            let settle = |fate: Fate, released: f64| {
                let split = Split::plain(50.0, fate);
                let own = rule.claimant(&split) * weight;
                rule.settle(&split, weight, rule.credit(released, 1050.0 - released, claims + own))
            };
            let survivor = settle(Fate::of(true, false), 100.0);
            assert!((50.0 * share.credit_rate - survivor.credit).abs() < 1e-12);
            assert!((50.0 * share.bequest_rate - settle(Fate::Dies, 150.0).bequest).abs() < 1e-12);
        }
    }
}
