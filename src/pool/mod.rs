//! The open pool: its members, and the two engines that take them through the years.

mod accounts;
mod admission;
pub mod audit;
mod block_terms;
pub mod census;
mod classes;
mod cohorts;
pub mod concentration;
mod contract_year;
mod engine;
mod entrants;
pub mod experience;
mod growth;
mod history;
mod household_classes;
mod household_ledger;
mod household_pricing;
mod household_year;
mod infinite;
mod infinite_classes;
mod infinite_households;
mod inflows;
mod ledger;
mod lifetimes;
mod member_loop;
mod offers;
mod priced_lives;
mod prices;
mod pricing;
#[cfg(test)]
mod quick_forms;
mod run;
mod sales;
mod schedule;
pub mod selection;
mod shared;
mod statement;
mod tariffs;
mod true_mortality;
mod unpooled;
mod year;

pub use engine::Engine;
pub use run::Run;
pub use sales::Member;
pub use shared::Pool;
pub use statement::Statement;
