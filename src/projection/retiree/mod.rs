//! Followed retirees: extra members, whose strategies are projected on what a pool's runs recorded.

mod account;
mod chances;
mod conditions;
mod flows;
mod holdings;
mod pot;
mod terms;
mod valuation;

pub use account::{Account, Viewpoint};
pub use chances::Chances;
pub use conditions::Conditions;
pub use flows::Flows;
pub use valuation::{
    Households, Partner, Preferences, Retiree, RetireeCase, Revised, Valuation, Yardstick,
};
