//! A strategy: a premium, split among contracts.

use std::ops::RangeInclusive;

use super::{Contract, Terms};
use crate::lanes::Lanes;

/// What a deferred annuity may be of the first temporal payment (DL 3.500, article 64).
pub const ANNUITY_RATIOS: RangeInclusive<f64> = 0.5..=1.0;

/// How a deferred pension shares a premium with the temporal withdrawal in the leg before it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Split {
    /// By the legs' own shares.
    Given,
    /// So that the pension does not jump, if all goes as priced.
    Level,
    /// So that an annuity is this share of the first temporal payment, at the prices of the sale.
    OfFirstPayment(f64),
}

/// The share of their joint premium that makes an `annuity` this `ratio` of the first `temporal` payment.
pub fn annuitys_share(ratio: f64, temporal: &Terms, annuity: &Terms) -> Lanes {
    let wanted = ratio * temporal.pension_rate;
    wanted.per(wanted + annuity.contract.invested_share() * annuity.pension_rate)
}

/// The part of a premium that goes to one contract.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Leg {
    pub share: f64,
    pub contract: Contract,
    pub split: Split,
}

impl Leg {
    pub fn new(share: f64, contract: Contract) -> Self {
        Self { share, contract, split: Split::Given }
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
            Leg { split: Split::Level, .. } => self.legs[place - 1].share / 2.0,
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
}
