//! A retiree's share of a pool that was simulated without them.
//!
//! What the retiree takes, the members do not get. So each account carries the *dilution* of each
//! run: what members would hold with the retiree among them, over what they hold without.
//! That is exact where members are alike. Otherwise it spreads the retiree's cost evenly over them.

use crate::contract::Sharing;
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
    /// Per unit of their closing assets: what survivors kept out of the pot, and their claims.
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

impl Members {
    /// Restates [`Sharing::settle`] for both of the retiree's fates at once, for vector instructions.
    #[inline(always)]
    pub fn share_with(self, retiree: Stake, sharing: Sharing) -> Share {
        // This year's entrants have not been diluted yet.
        let dilution = retiree.dilution + (1.0 - retiree.dilution) * self.new;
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
            dilution: dilution * (self.kept + credit.scale * self.living_claims),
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
        let mut new = vec![0.0; runs];
        let mut pot = vec![0.0; runs];
        let mut kept = vec![0.0; runs];
        let mut living_claims = vec![0.0; runs];
        for run in 0..runs {
            let survivors = assets[run] - (released[run] - bequeathed[run]);
            let to_estates =
                if bequeathed[run] > 0.0 { bequeathed[run] / released[run] } else { 0.0 };
            new[run] = joined[run] / members[run].max(1.0);
            pot[run] = sharing.pot(released[run], survivors);
            if assets[run] > 0.0 {
                if !sharing.pools_balances {
                    kept[run] = survivors.max(0.0) / assets[run];
                }
                living_claims[run] = claims[run] * (1.0 - to_estates) / assets[run];
            } else {
                kept[run] = 1.0;
            }
        }
        Self { new, released, pot, claims, kept, living_claims }
    }

    /// A function from each of the first `runs` to its members.
    #[inline(always)]
    pub fn first(&self, runs: usize) -> impl Fn(usize) -> Members {
        let new = &self.new[..runs];
        let released = &self.released[..runs];
        let pot = &self.pot[..runs];
        let claims = &self.claims[..runs];
        let kept = &self.kept[..runs];
        let living_claims = &self.living_claims[..runs];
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
                let own = if rule.has_claim(fate) { 50.0 * weight } else { 0.0 };
                rule.settle(
                    50.0,
                    weight,
                    fate,
                    rule.credit(released, 1050.0 - released, claims + own),
                )
            };
            assert!(
                (50.0 * share.credit_rate - settle(Fate::Survives, 100.0).credit).abs() < 1e-12
            );
            assert!((50.0 * share.bequest_rate - settle(Fate::Dies, 150.0).bequest).abs() < 1e-12);
        }
    }
}
