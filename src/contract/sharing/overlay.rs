//! Donnelly, Guillén and Nielsen's rule: the forfeitures go to everyone who began the year, by
//! balance · q. The share of those who die goes to their heirs.

use super::{Fairness, Sharing};

pub const RULE: Sharing = Sharing {
    estates_share: true,
    fairness: Fairness::ClaimIsFairCredit,
    ..Sharing::new("overlay", |q| q)
};
