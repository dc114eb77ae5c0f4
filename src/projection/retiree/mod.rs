//! Followed retirees: extra members, whose strategies are projected on what a pool's runs recorded.

mod account;
mod chances;
mod conditions;
mod flows;
mod holdings;
mod household;
mod pot;
mod terms;
mod valuation;

pub use account::{Account, Viewpoint};
pub use chances::Chances;
pub use conditions::Conditions;
pub use flows::Flows;
pub use household::{OwnPension, Partner, Retiree, Revised};
pub use valuation::{Households, Preferences, RetireeCase, Valuation, Yardstick};
