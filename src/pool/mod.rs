//! The open pool: its members, and the two engines that take them through the years.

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
mod member;
mod member_loop;
mod pricing;
mod run;
mod year;

pub use design::{Design, Enrolment, Entrants, Group, Premium};
pub use engine::Engine;
pub use member::{Listed, PayoutOption, Profile, Roster};
pub use run::{Pool, Run};
