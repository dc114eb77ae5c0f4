//! A strategy: a premium, split among contracts.

use super::Contract;

/// The part of a premium that goes to one contract.
#[derive(Clone, Copy, Debug)]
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
}

#[derive(Clone, Debug)]
pub struct Strategy {
    pub name: String,
    pub legs: Vec<Leg>,
}

impl Strategy {
    pub fn has_tontine(&self) -> bool {
        self.legs.iter().any(|leg| leg.contract.is_tontine())
    }
}
