//! The formats of checkpoints and shards.
//!
//! `format` holds the stored types, and `v1` migrates the first release's to them. `plan`, `revision`,
//! `riders`, `convert` and `piece` convert between them and the types that the program computes with.

mod convert;
pub mod envelope;
pub mod files;
pub mod format;
mod piece;
mod plan;
mod revision;
mod riders;
pub mod v1;

pub use files::Versioned;
pub use format::WrittenFile;
pub use piece::Piece;
pub use plan::Plan;
