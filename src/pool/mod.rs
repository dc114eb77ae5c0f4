//! The open pool: members, entrants, the unit ledger and the rules for sharing.

mod alias;
pub mod audit;
mod classes;
pub mod concentration;
mod design;
mod engine;
mod entrants;
pub mod experience;
pub mod history;
mod infinite;
mod ledger;
mod lifetimes;
mod lottery;
mod member;
mod pricing;
mod sharing;

pub use design::{Design, Enrolment, Entrants, Group, Premium};
pub use engine::{Pool, Run};
pub use member::{Listed, PayoutOption, Profile, Roster};
pub use sharing::{Credit, Sharing};
