//! The command beside its yardsticks, and how it scales.
//!
//! `cargo bench --bench side_by_side -- [POOL.py [HOUSEHOLDS.py]]`, where each optional Python program
//! takes `--runs` and prints JSON with `cpu_seconds`. `PYTHON` names their interpreter, `ROUNDS` says how often to repeat,
//! and `ONLY` names the parts to measure.
//! Each round measures everything in turn, so a busy machine slows both sides of a ratio.

#[cfg(unix)]
mod cost;
#[cfg(unix)]
#[path = "../inputs/mod.rs"]
mod inputs;
#[cfg(unix)]
mod plain;
#[cfg(unix)]
mod ratios;
#[cfg(unix)]
mod workbench;

fn main() {
    #[cfg(unix)]
    ratios::report();
    #[cfg(not(unix))]
    eprintln!("This benchmark reads a child process's time and memory as Unix reports them.");
}
