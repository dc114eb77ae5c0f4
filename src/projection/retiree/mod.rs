//! Followed retirees: extra members, whose strategies are projected on what a pool's runs recorded.

mod account;
mod chances;
mod conditions;
mod flows;
mod pot;
mod terms;
mod valuation;

pub use account::{Account, World};
pub use chances::Chances;
pub use conditions::Conditions;
pub use flows::Flows;
pub use valuation::{
    Case, Households, Partner, Preferences, Retiree, Revised, Valuation, Yardstick,
};
