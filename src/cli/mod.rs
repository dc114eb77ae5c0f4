//! The command line. Results go to standard output; progress, notes and logs to standard error.

mod check;
mod factor;
mod fit;
mod flags;
mod interrupt;
mod merge;
mod report;
mod run;
mod scenarios;
mod size;
mod sweep;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use tracing_subscriber::fmt::format::FmtSpan;

use crate::error::Error;
use crate::language::Note;
use crate::output::Results;
use crate::scenario::Input;
use crate::study::say;

/// Simulates pension pools, tontines and retirement withdrawals.
#[derive(Parser)]
#[command(name = "tontina", version)]
struct Command {
    #[command(subcommand)]
    action: Action,
    /// Log each stage and its time
    #[arg(short, long, global = true)]
    verbose: bool,
}

#[derive(Subcommand)]
enum Action {
    /// Run a scenario and write its tables and report
    Run(run::Flags),
    /// Run a scenario for every combination of some values
    Sweep(sweep::Flags),
    /// Find the smallest pool whose payouts are stable enough
    Size(size::Flags),
    /// Print one person's q, life expectancy, annuity factor and CNU
    Factor(factor::Flags),
    /// Fit Gompertz's law to a mortality table
    Fit(fit::Flags),
    /// Read a scenario and its files, say how they were understood, and simulate nothing
    Check(check::Flags),
    /// List the built-in scenarios, or print one to start from
    Scenarios(scenarios::Flags),
    /// Draw a result's report again
    Report(report::Flags),
    /// Join shards into one result
    Merge(merge::Flags),
}

fn say_notes(notes: &[Note]) {
    notes.iter().for_each(|note| say(format!("note: {}", note.en)));
}

/// One line for each file, on how it was understood.
fn say_inputs(inputs: &[Input]) {
    for input in inputs.iter().filter(|input| !input.read_as.is_empty()) {
        say(format!(
            "read {} as `{}`: {}",
            input.path.display(),
            input.key,
            input.read_as.join("; ")
        ));
    }
}

/// What a finished study prints: its main table and where its files are.
fn describe(results: &Results) -> String {
    let folder = results.folder().display();
    if let Some(shard) = results.manifest.shard {
        return format!(
            "Shard {} of {} is in {folder}. Join the shards with `tontina merge`.\n",
            shard.index, shard.count
        );
    }
    let report = results.folder().join(crate::output::ours::REPORT);
    let (headline, tables) = (&results.headline, results.tables().join(", "));
    format!("{headline}\nResults: {folder}\nTables:  {tables}\nReport:  {}\n", report.display())
}

/// Runs the command with the process's arguments.
pub fn main() -> ExitCode {
    let command = Command::parse();
    if command.verbose {
        tracing_subscriber::fmt()
            .with_writer(io::stderr)
            .with_span_events(FmtSpan::CLOSE)
            .with_target(false)
            // It would report a closed pipe on that same pipe, and panic.
            .log_internal_errors(false)
            .init();
    }
    let text = match command.action {
        Action::Run(flags) => flags.execute(),
        Action::Sweep(flags) => flags.execute(),
        Action::Size(flags) => flags.execute(),
        Action::Factor(flags) => flags.execute(),
        Action::Fit(flags) => flags.execute(),
        Action::Check(flags) => flags.execute(),
        Action::Scenarios(flags) => flags.execute(),
        Action::Report(flags) => flags.execute(),
        Action::Merge(flags) => flags.execute(),
    };
    let printed = text.and_then(|text| match io::stdout().write_all(text.as_bytes()) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::System(format!("cannot print: {error}")))
        }
        _ => Ok(()),
    });
    printed.map_or_else(
        |error| {
            say(format!("error: {error}"));
            ExitCode::from(error.exit_status())
        },
        |()| ExitCode::SUCCESS,
    )
}
