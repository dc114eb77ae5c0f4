//! What a pension is. Members of the pool and followed retirees hold the same contracts.
//!
//! | File | Says |
//! |---|---|
//! | `terms` | the product, its factor and its rate of interest |
//! | `factor` | what the balance is divided by to give the pension |
//! | `year` | what a balance pays, earns, keeps and forfeits in a year |
//! | `sharing` | who gets what the dead forfeit: one file for each rule |
//! | `strategy` | how a premium is split among contracts |

mod cnu;
pub mod factor;
pub mod sharing;
mod strategy;
mod terms;
pub mod year;

pub use cnu::SURVIVOR_SHARE;
pub use factor::Factor;
pub use sharing::{Credit, Sharing};
pub use strategy::{Leg, Strategy};
pub use terms::{Contract, Product, Rate, Yields};
pub use year::{Fate, Statement, Year};
