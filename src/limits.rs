//! Stated limits.

pub const MEMBERS: i64 = 100_000_000;
pub const YEARS: i64 = 300;
pub const RUNS: i64 = 10_000_000;
pub const AGE: u32 = 150;
pub const MONEY: f64 = 1e15;
pub const HISTORY_COLUMNS: usize = 100;
pub const SHARDS: usize = 100_000;
pub const SWEEP_CASES: usize = 1_000;
pub const RANGES: usize = 100;
pub const SCENARIO_BYTES: u64 = 1 << 20;
pub const FILE_BYTES: u64 = 1 << 30;
/// A whole file may expand to this many times its size, within the two bounds.
pub const EXPANSION: u64 = 100;
pub const EXPANDED_BYTES: [u64; 2] = [1 << 28, 1 << 31];
pub const COLUMNS: usize = 16_384;
/// Of one cell, and of one line of text.
pub const LINE_BYTES: usize = 1 << 20;
pub const ROWS: usize = 25_000_000;
pub const XML_DEPTH: usize = 32;
