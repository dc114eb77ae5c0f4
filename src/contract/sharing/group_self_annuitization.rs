//! Piggott, Valdez and Detzel's rule: all the assets go to survivors, by balance / (1 − q).
//!
//! That moves every pension by one factor. A credit can be negative.

use super::{Fairness, Sharing};

pub const RULE: Sharing = Sharing {
    pools_balances: true,
    fairness: Fairness::WhenAsPriced,
    ..Sharing::new("group-self-annuitization", |q| 1.0 / (1.0 - q))
};
