//! Refusing work, before it starts, that the machine has no room for.

use std::path::Path;

use indicatif::HumanBytes;
use sysinfo::{Process, ProcessRefreshKind, ProcessesToUpdate, System};

use crate::error::{Result, refuse};
use crate::messages::{Message, msg};

/// What any study needs besides its own figures, mostly to write its report.
const LEAST_MEMORY: f64 = 40e6;

/// What `ulimit -v` and `ulimit -d` leave to a process that already has `used` bytes of addresses.
#[cfg(unix)]
fn address_space(used: u64) -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    // glibc sets this much aside for each thread that allocates.
    let arenas = (64 << 20) * rayon::current_num_threads() as u64;
    let addresses =
        getrlimit(Resource::As).current.map(|limit| limit.saturating_sub(used + arenas));
    addresses.into_iter().chain(getrlimit(Resource::Data).current).min()
}

#[cfg(not(unix))]
fn address_space(_: u64) -> Option<u64> {
    None
}

/// Limits this process to a `share` of the memory that it could have now.
#[cfg(unix)]
pub fn keep_to_share(share: f64) {
    use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
    if let Some((available, _)) = available_memory() {
        let current = Some((share * available as f64) as u64);
        // macOS may refuse, and then the system's own limits hold.
        _ = setrlimit(Resource::Data, Rlimit { current, ..getrlimit(Resource::Data) });
    }
}

#[cfg(not(unix))]
pub fn keep_to_share(_: f64) {}

/// The least of the machine's, the control group's and the process's room, with what sets it.
fn available_memory() -> Option<(u64, &'static str)> {
    let mut system = System::new().ok()?;
    let us = sysinfo::get_current_pid().ok()?;
    system.refresh_memory();
    let only_memory = ProcessRefreshKind::nothing().with_memory();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[us]), false, only_memory);
    let process = system.process(us);
    // Slurm and systemd limit our own group, and a container the root one. Cached files count as free.
    let groups = [process.and_then(Process::cgroup_limits), system.cgroup_limits()];
    let group =
        groups.iter().flatten().map(|limits| limits.total_memory.saturating_sub(limits.rss)).min();
    // Zero means that the system does not say.
    let machine = Some(system.available_memory()).filter(|&bytes| bytes > 0);
    let limits = [
        (machine, "machine"),
        (group, "group"),
        (address_space(process.map_or(0, Process::virtual_memory)), "ulimit"),
    ];
    limits
        .into_iter()
        .filter_map(|(bytes, source)| Some((bytes?, source)))
        .min_by_key(|limit| limit.0)
}

/// `what` needs the bytes, and `advice` says how it could need fewer.
pub fn fit(what: Message, bytes: f64, advice: Message) -> Result<()> {
    match available_memory() {
        Some((available, limit)) if bytes > available as f64 => refuse(msg!(
            "memory-lacking",
            what,
            needed = HumanBytes(bytes as u64),
            available = HumanBytes(available),
            limit,
            advice
        )),
        _ => Ok(()),
    }
}

/// Refuses a study that needs more memory than this process can have.
pub fn fit_in_memory(bytes: f64) -> Result<()> {
    fit(msg!("memory-the-study"), bytes + LEAST_MEMORY, msg!("memory-advice-study"))
}

/// Refuses output that the disk under `path` cannot hold.
pub fn fit_on_disk(path: &Path, bytes: f64) -> Result<()> {
    let existing = path.ancestors().find(|folder| folder.exists()).unwrap_or(Path::new("."));
    match fs4::available_space(existing) {
        Ok(free) if bytes > free as f64 => refuse(msg!(
            "disk-lacking",
            needed = HumanBytes(bytes as u64),
            path = existing,
            free = HumanBytes(free)
        )),
        _ => Ok(()),
    }
}
