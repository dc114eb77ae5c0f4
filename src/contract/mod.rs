//! What a pension is. Members of the pool and followed retirees hold the same contracts.
//!
//! | File | Says |
//! |---|---|
//! | `household` | who is alive, and how a year can end |
//! | `terms` | the product, its factor and its rate of interest |
//! | `benefits` | when it pays, what it pays on death, and what it charges |
//! | `recursion` | what the balance is divided by to give the pension, from next year's factor |
//! | `cover`, `covers` | that through all of a household's years; and for many households at once |
//! | `money_back`, `factor` | the same with money back; and its quick forms for a plain single life |
//! | `smoothing` | how fast the pension follows the balance |
//! | `stakes` | what each death forfeits |
//! | `year` | what a balance pays, earns, keeps and forfeits in a year |
//! | `sharing` | who gets what is forfeited: one file for each rule |
//! | `strategy` | how a premium is split among contracts |
//! | `priced_path` | what a balance becomes if all goes as priced |
//! | `state_pension` | what the state adds |

mod abreast;
mod benefits;
mod cnu;
mod cover;
pub mod covers;
pub mod factor;
mod household;
mod level_years;
mod money_back;
mod priced_path;
mod recursion;
pub mod sharing;
mod smoothing;
mod stakes;
mod state_pension;
mod strategy;
mod terms;
pub mod year;

pub use benefits::{Benefits, Bounds, Charges, DeathBenefit, Increase, Payments, SURVIVOR_SHARE};
pub use cover::Cover;
pub use factor::Factor;
pub use household::{ByState, Fate, Lives, Mortality, State, by_state};
pub use priced_path::PricedPath;
pub use sharing::{Credit, Sharing};
pub use smoothing::Smoothing;
pub use stakes::Stakes;
pub use state_pension::{StatePension, Test};
pub use strategy::{Leg, Strategy};
pub use terms::{Contract, Product, Rate, Yields};
pub use year::{Holding, Terms, Year};
