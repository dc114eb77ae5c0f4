//! The open pool: its members, and the two engines that take them through the years.

pub mod audit;
mod classes;
mod cohorts;
pub mod concentration;
mod design;
mod engine;
mod entrants;
pub mod experience;
mod growth;
pub mod history;
mod infinite;
mod infinite_households;
mod ledger;
mod lifetimes;
mod member;
mod member_loop;
mod premium;
mod prices;
mod pricing;
mod run;
mod schedule;
mod shared;
mod tariffs;
mod true_mortality;
mod year;

pub use design::{Design, Enrolment, Entrants, Group};
pub use engine::Engine;
pub use member::{Followed, Listed, PayoutOption, Profile, Roster, Spouse};
pub use premium::Premium;
pub use run::Run;
pub use shared::Pool;
