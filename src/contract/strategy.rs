//! A strategy: a premium, split among contracts.

use std::ops::RangeInclusive;

use super::{ByOwner, Contract, Owner, Terms};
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

/// Leaving an own account: its whole balance buys other contracts, as the year opens in which its owner
/// is of this `age`, or would have been.
#[derive(Clone, Debug, PartialEq)]
pub struct Switch {
    pub age: u32,
    /// Their shares are of that balance. None of them switches again.
    pub legs: Vec<Leg>,
}

/// The part of a premium that goes to one contract.
#[derive(Clone, Debug, PartialEq)]
pub struct Leg {
    pub share: f64,
    pub contract: Contract,
    pub split: Split,
    pub switch: Option<Switch>,
}

impl Leg {
    pub fn new(share: f64, contract: Contract) -> Self {
        Self { share, contract, split: Split::Given, switch: None }
    }

    pub fn whole(contract: Contract) -> Self {
        Self::new(1.0, contract)
    }

    /// As a part of a blend that gives its strategy this `share`.
    pub fn times(&self, share: f64) -> Self {
        Self { share: share * self.share, ..self.clone() }
    }

    /// As a part of the premium of this `owner`.
    pub fn owned_by(mut self, owner: Owner) -> Self {
        self.change(&|contract| contract.owner = owner);
        self
    }

    /// Its owner's, among a household's `ages`.
    pub fn owners_age(&self, ages: ByOwner<u32>) -> u32 {
        ages[self.contract.owner as usize]
    }

    /// The first year in which its contract pays a household that enters at these `ages`.
    pub fn first_year(&self, ages: ByOwner<u32>) -> usize {
        self.contract.first_year(self.owners_age(ages))
    }

    /// The year in which such a household makes its switch, and the legs that it then buys.
    pub fn switch_for(&self, ages: ByOwner<u32>) -> Option<(usize, &[Self])> {
        let Switch { age, legs } = self.switch.as_ref()?;
        Some((age.saturating_sub(self.owners_age(ages)) as usize, legs))
    }

    /// Its contract and those that it switches to, each with the year in which such a household buys it.
    pub fn purchases(
        &self,
        ages: ByOwner<u32>,
    ) -> impl Iterator<Item = (usize, &Contract)> + Clone {
        let (year, legs) = self.switch_for(ages).unwrap_or_default();
        let later = legs.iter().map(move |leg| (year, &leg.contract));
        [(0, &self.contract)].into_iter().chain(later)
    }

    /// Changes its contract and those that it switches to.
    pub fn change(&mut self, change: &impl Fn(&mut Contract)) {
        change(&mut self.contract);
        self.switch.iter_mut().flat_map(|own| &mut own.legs).for_each(|leg| leg.change(change));
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Strategy {
    pub name: String,
    pub legs: Vec<Leg>,
}

impl Strategy {
    /// The name of the product that someone with no pension of their own is counted under.
    pub const NO_PENSION: &str = "no-pension";

    pub fn no_pension() -> Self {
        Self { name: Self::NO_PENSION.into(), legs: Vec::new() }
    }

    pub fn is_no_pension(&self) -> bool {
        self.legs.is_empty()
    }

    pub fn is_programmed_withdrawal(&self) -> bool {
        self.only_contract().is_some_and(|own| own.is_programmed_withdrawal())
    }

    /// All that it holds, on entry or after a switch.
    pub fn contracts(&self) -> impl Iterator<Item = &Contract> + Clone {
        self.legs.iter().flat_map(|leg| leg.purchases([0; 2])).map(|(_, contract)| contract)
    }

    /// Its legs, as this `owner` holds them.
    pub fn legs_of(&self, owner: Owner) -> Vec<Leg> {
        self.legs.iter().map(|leg| leg.clone().owned_by(owner)).collect()
    }

    pub fn has_tontine(&self) -> bool {
        self.contracts().any(Contract::is_tontine)
    }

    /// The age of its first switch, if it has any.
    pub fn switch_age(&self) -> Option<u32> {
        self.legs.iter().filter_map(|leg| Some(leg.switch.as_ref()?.age)).min()
    }

    /// Whether some of its money stays in a fund, and not with an insurer.
    pub fn has_account(&self) -> bool {
        self.legs.iter().any(|leg| !leg.contract.is_annuity())
    }

    /// The share of a premium that goes to tontines on entry, with any split still to be solved taken as even.
    pub fn pooled_share(&self) -> f64 {
        let share = |place: usize| match self.legs[place] {
            Leg { split: Split::Level, .. } => self.legs[place - 1].share / 2.0,
            Leg { share, contract, .. } if contract.is_tontine() => share,
            _ => 0.0,
        };
        (0..self.legs.len()).map(share).sum()
    }

    pub fn has_rate_band(&self) -> bool {
        self.contracts().any(|contract| contract.rate_band().is_some())
    }

    pub fn has_money_back(&self) -> bool {
        self.contracts().any(Contract::has_money_back)
    }

    /// The age by which all its legs have begun to pay someone who joins young.
    pub fn last_first_age(&self) -> usize {
        self.contracts().map(|contract| contract.first_year(0)).max().unwrap_or(0)
    }

    /// Its contract, if it has just one.
    pub fn only_contract(&self) -> Option<Contract> {
        match self.legs[..] {
            [Leg { contract, switch: None, .. }] => Some(contract),
            _ => None,
        }
    }
}
