//! One projection over model points. Start at [`project_year`], the only code that moves money.
//!
//! | File | Says |
//! |---|---|
//! | `year` | what a model point is, and its year |
//! | `book` | the points that a pool has, in columns |
//! | `pot` | how the year's forfeitures become credits |
//! | `pool`, `run` | what all runs share; and one run, year by year |
//! | `catalogue`, `sales` | the classes that households can hold; and which product each entrant takes |
//! | `offers`, `parts` | where each part of a premium goes, on entry and at a switch |
//! | `in_force` | what those who joined before the study hold as it opens |
//! | `grouping`, `ledger` | which households may share a point; and a run's households in the book, with drawn exits |
//! | `headcount`, `totals` | how many are in the pool, and its money |
//! | `infinite`, `inflows` | the book with expected exits, and who joins it |
//! | `replay`, `history` | households' years again, at a run's credits |
//! | `accounts` | the same as a census needs them: summed by product, with each pensioner's pension |
//! | `observed` | a real year, with the exits and returns that were observed |
//! | `priced_path` | a household's years if all goes as priced |
//! | `retiree` | a followed retiree, whose points are the runs |
//! | `selection` | what a revision of the table learns from the infinite pool |
//! | `memory` | how much room all that takes |

mod accounts;
mod book;
mod catalogue;
mod grouping;
mod headcount;
mod history;
mod in_force;
mod infinite;
mod inflows;
mod ledger;
mod memory;
mod observed;
mod offers;
mod parts;
mod pool;
mod pot;
mod priced_path;
mod replay;
pub mod retiree;
mod run;
mod sales;
pub mod selection;
mod totals;
mod year;

pub use accounts::Accounts;
pub use catalogue::MarketYear;
pub use grouping::Engine;
pub use history::{History, HouseholdYear};
pub use memory::memory;
pub use observed::{NextPensions, Observed, Policy, RealBook, RealYear};
pub use pool::Pool;
pub use pot::{Replayed, Shared};
pub use priced_path::PricedPaths;
pub use replay::{PointYear, Replay};
pub use run::Run;
pub use sales::Member;
pub use year::{ModelPoints, project_year};
