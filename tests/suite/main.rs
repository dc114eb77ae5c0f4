//! The tests that need Rust alone.

#[path = "../common/mod.rs"]
mod common;

mod balances;
mod bands;
mod chile;
mod closed_pools;
mod command;
mod comparisons;
mod conservation;
mod control;
mod engines;
mod exports;
mod fairness;
mod faults;
mod history;
mod households;
mod in_force;
mod interruption;
mod large;
mod law;
mod library;
mod life_tables;
mod mangled;
mod messages;
mod own_files;
mod plain_loop;
mod pool_size;
mod population;
mod refusals;
mod released;
mod repeatability;
mod replay;
mod reports;
mod risks;
mod rosters;
mod safekeeping;
mod sampling;
mod sensitivity;
mod settle;
mod shards;
mod strategies;
mod surrender;
mod survivors;
mod verdict;
mod workbench;
