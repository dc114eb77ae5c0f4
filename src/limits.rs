//! Stated limits, and the checks that refuse work before it starts.

use std::path::Path;

use indicatif::HumanBytes;
use sysinfo::System;

use crate::error::{Result, refuse};

pub const MEMBERS: i64 = 100_000_000;
pub const YEARS: i64 = 300;
pub const RUNS: i64 = 10_000_000;
pub const AGE: u32 = 150;
pub const MONEY: f64 = 1e15;
pub const HISTORY_COLUMNS: usize = 100;
pub const SWEEP_CASES: usize = 1_000;
pub const SCENARIO_BYTES: u64 = 1 << 20;
pub const FILE_BYTES: u64 = 1 << 30;
pub const UNPACKED_BYTES: u64 = 1 << 30;
pub const ROWS: usize = 25_000_000;
pub const XML_DEPTH: usize = 32;

/// Refuses work that needs more memory than the machine, or its container, can give.
pub fn fit_in_memory(bytes: f64) -> Result<()> {
    if bytes < 2e8 {
        return Ok(());
    }
    let Ok(mut system) = System::new() else { return Ok(()) };
    system.refresh_memory();
    let container = system.cgroup_limits().map_or(u64::MAX, |limits| limits.total_memory);
    let available = system.available_memory().min(container);
    // Zero means that the system does not say.
    if available > 0 && bytes > available as f64 {
        return refuse(format!(
            "the study needs about {} of memory and {} is available; ask for fewer `runs`, `years` \
             or --threads",
            HumanBytes(bytes as u64),
            HumanBytes(available)
        ));
    }
    Ok(())
}

/// Refuses output that the disk under `path` cannot hold.
pub fn fit_on_disk(path: &Path, bytes: f64) -> Result<()> {
    let existing = path.ancestors().find(|folder| folder.exists()).unwrap_or(Path::new("."));
    match fs4::available_space(existing) {
        Ok(free) if bytes > free as f64 => refuse(format!(
            "the histories and tables need about {} of disk and {} has {} free; ask for fewer \
             --histories or another --out",
            HumanBytes(bytes as u64),
            existing.display(),
            HumanBytes(free)
        )),
        _ => Ok(()),
    }
}
