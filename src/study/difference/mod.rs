//! Differences between two results, or between a sweep's case and its first.

mod figures;
mod matching;
mod page;
mod stored;
mod tables;

pub use figures::Figures;
pub use matching::Kinship;
pub use page::REPORTER;
pub use tables::between;
