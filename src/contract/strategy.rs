//! A strategy: a premium, split among contracts.

use super::Contract;

/// The part of a premium that goes to one contract.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Leg {
    pub share: f64,
    pub contract: Contract,
    /// Set on a deferred tontine that follows a temporal withdrawal: the two split their joint
    /// share so that the payout does not jump.
    pub solved: bool,
}

impl Leg {
    pub fn new(share: f64, contract: Contract) -> Self {
        Self { share, contract, solved: false }
    }

    pub fn whole(contract: Contract) -> Self {
        Self::new(1.0, contract)
    }

    /// As a part of a blend that gives its strategy this `share`.
    pub fn times(&self, share: f64) -> Self {
        Self { share: share * self.share, ..*self }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Strategy {
    pub name: String,
    pub legs: Vec<Leg>,
}

impl Strategy {
    pub fn has_tontine(&self) -> bool {
        self.legs.iter().any(|leg| leg.contract.is_tontine())
    }

    /// Whether some of its money stays in a fund, and not with an insurer.
    pub fn has_account(&self) -> bool {
        self.legs.iter().any(|leg| !leg.contract.is_annuity())
    }

    /// The share of a premium that goes to tontines, with any split still to be solved taken as even.
    pub fn pooled_share(&self) -> f64 {
        let share = |place: usize| match self.legs[place] {
            Leg { solved: true, .. } => self.legs[place - 1].share / 2.0,
            Leg { share, contract, .. } if contract.is_tontine() => share,
            _ => 0.0,
        };
        (0..self.legs.len()).map(share).sum()
    }

    pub fn has_rate_band(&self) -> bool {
        self.legs.iter().any(|leg| leg.contract.rate_band().is_some())
    }

    pub fn has_money_back(&self) -> bool {
        self.legs.iter().any(|leg| leg.contract.has_money_back())
    }

    /// The age by which all its legs have begun to pay someone who joins young.
    pub fn last_first_age(&self) -> usize {
        self.legs.iter().map(|leg| leg.contract.first_year(0)).max().unwrap_or(0)
    }

    /// Its contract, if it has just one.
    pub fn only_contract(&self) -> Option<Contract> {
        match self.legs[..] {
            [Leg { contract, .. }] => Some(contract),
            _ => None,
        }
    }

    /// Its legs with every split solved, for a member who can live so many `years`. `first_year` gives the
    /// year in which a contract begins to pay them.
    /// `priced_payout` gives a contract's pension in a year, per unit put in, if all goes as priced.
    pub fn solved(
        &self,
        years: usize,
        first_year: impl Fn(&Contract) -> usize,
        mut priced_payout: impl FnMut(Contract, usize) -> f64,
    ) -> Vec<Leg> {
        let mut legs = self.legs.clone();
        for place in (1..legs.len()).filter(|&place| self.legs[place].solved) {
            let temporal = legs[place - 1];
            let deferred = legs[place];
            let year = first_year(&deferred.contract);
            // A member who is old enough has no use for the temporal part, and one who cannot live
            // that long has none for the deferred part.
            let deferred_share = if year == 0 {
                1.0
            } else if year < years {
                let last = priced_payout(temporal.contract, year - 1);
                let first = priced_payout(deferred.contract, year);
                last / (last + first)
            } else {
                0.0
            };
            let joint = temporal.share + deferred.share;
            legs[place - 1].share = joint * (1.0 - deferred_share);
            legs[place].share = joint * deferred_share;
        }
        legs
    }
}
