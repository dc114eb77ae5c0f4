//! A retiree's share of a pool that was simulated without them.
//!
//! What the retiree takes, the members do not get. So each account carries the *dilution* of each
//! run: what members would hold with the retiree among them, over what they hold in the ledger.
//! That is exact where members are alike. Otherwise it spreads the retiree's cost evenly over them.

use crate::pool::Sharing;
use crate::pool::experience::{Experience, Series};

/// The members' side of one year in one run, as the ledger has it.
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
    #[inline(always)]
    pub fn share_with(self, retiree: Stake, sharing: Sharing) -> Share {
        // Entrants have given up nothing yet.
        let dilution = retiree.dilution + (1.0 - retiree.dilution) * self.new;
        let claims = dilution * self.claims + retiree.balance * retiree.weight;
        let per_claim = if claims > 0.0 { 1.0 / claims } else { 0.0 };
        let pot = sharing.pot(dilution * self.pot, retiree.balance);
        let credit = sharing.credit_at(pot * per_claim);
        let bequest_rate = if sharing.estates() > 0.0 && claims > 0.0 {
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
        let [mut new, mut pot, mut kept, mut living_claims] = [(); 4].map(|()| vec![0.0; runs]);
        for run in 0..runs {
            let survivors = assets[run] - (released[run] - bequeathed[run]);
            let to_estates =
                if bequeathed[run] > 0.0 { bequeathed[run] / released[run] } else { 0.0 };
            new[run] = joined[run] / members[run].max(1.0);
            pot[run] = sharing.pot(released[run], survivors);
            if assets[run] > 0.0 {
                kept[run] = (1.0 - sharing.pooled()) * survivors.max(0.0) / assets[run];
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
