//! The formats of checkpoints and shards.
//!
//! Each version's file holds the types that it brought in, and the migration from the version
//! before. Those types are frozen: to store something new, add a version. `plan`, `latest` and
//! `piece` convert between the latest version and the types that the program computes with.

mod convert;
pub mod envelope;
pub mod files;
mod latest;
mod piece;
mod plan;
mod revision;
pub mod v1;
mod v2;
pub mod v3;
mod v4;
mod v5;
mod v6;
mod v7;
pub mod v8;

pub use files::Versioned;
pub use piece::Piece;
pub use plan::Plan;
pub use v3::WrittenFile;
