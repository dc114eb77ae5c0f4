//! Sabin and Forman's rule: the forfeitures go to survivors, by balance · q / (1 − q).
//!
//! That is the credit which makes up for the chance of forfeiting the balance.

use super::{Fairness, Sharing};

pub const RULE: Sharing = Sharing {
    fairness: Fairness::ClaimIsFairCredit,
    ..Sharing::new("nominal-gain", |q| q / (1.0 - q))
};
