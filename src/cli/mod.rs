//! The command line. Results go to standard output; progress, notes and logs to standard error.

mod check;
mod compare;
mod export;
mod factor;
mod fit;
mod flags;
mod interrupt;
mod merge;
mod quote;
mod report;
mod returns;
mod run;
mod scenarios;
mod sensitivity;
mod serve;
mod settle;
mod size;
mod sweep;
mod terminal;
mod usage;
mod values;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use tracing_subscriber::fmt::format::FmtSpan;

use self::terminal::Terminal;
use crate::error::{Error, Failure, Result};
use crate::messages::{Language, msg};
use crate::study::say;

// The help of every command and flag is in the messages; see `usage`.
#[derive(Parser)]
#[command(name = "tontina", version)]
struct Command {
    #[command(subcommand)]
    action: Action,
    #[arg(short, long, global = true)]
    verbose: bool,
    #[arg(long, global = true, value_name = "en|es", value_parser = values::language)]
    lang: Option<Language>,
}

#[derive(Subcommand)]
enum Action {
    Serve(serve::ServeCommand),
    Run(run::RunCommand),
    Sweep(sweep::SweepCommand),
    Sensitivity(sensitivity::SensitivityCommand),
    Size(size::SizeCommand),
    Settle(settle::SettleCommand),
    Quote(quote::QuoteCommand),
    Compare(compare::CompareCommand),
    Export(export::ExportCommand),
    Factor(factor::FactorCommand),
    Fit(fit::FitCommand),
    Returns(returns::ReturnsCommand),
    Check(check::CheckCommand),
    Scenarios(scenarios::ScenariosCommand),
    Report(report::ReportCommand),
    Merge(merge::MergeCommand),
}

fn parse(arguments: &[OsString], lang: Language) -> Result<Command> {
    let matches = usage::with_help(Command::command(), lang).try_get_matches_from(arguments);
    matches
        .and_then(|matches| Command::from_arg_matches(&matches))
        .map_err(|error| Failure::input(usage::complaint(&error).unwrap_or_else(|| error.exit())))
}

fn execute(command: Command) -> Result<()> {
    let terminal = Terminal::new(command.lang);
    if command.verbose {
        tracing_subscriber::fmt()
            .with_writer(io::stderr)
            .with_span_events(FmtSpan::CLOSE)
            .with_target(false)
            // The logger would report a closed pipe on that same pipe, and panic.
            .log_internal_errors(false)
            .init();
    }
    let text = match command.action {
        Action::Serve(flags) => flags.execute(terminal),
        Action::Run(flags) => flags.execute(terminal),
        Action::Sweep(flags) => flags.execute(terminal),
        Action::Sensitivity(flags) => flags.execute(terminal),
        Action::Size(flags) => flags.execute(terminal),
        Action::Settle(flags) => flags.execute(terminal),
        Action::Quote(flags) => flags.execute(terminal),
        Action::Compare(flags) => flags.execute(terminal),
        Action::Export(flags) => flags.execute(terminal),
        Action::Factor(flags) => flags.execute(terminal),
        Action::Fit(flags) => flags.execute(terminal),
        Action::Returns(flags) => flags.execute(terminal),
        Action::Check(flags) => flags.execute(terminal),
        Action::Scenarios(flags) => flags.execute(terminal),
        Action::Report(flags) => flags.execute(terminal),
        Action::Merge(flags) => flags.execute(terminal),
    }?;
    match io::stdout().write_all(text.as_bytes()) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::system(msg!("terminal-cannot-print", error = error.to_string())))
        }
        _ => Ok(()),
    }
}

/// Runs the command with the process's arguments.
pub fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().collect();
    let lang = Terminal::new(usage::asked_language(&arguments)).lang;
    let Err(failure) = parse(&arguments, lang).and_then(execute) else { return ExitCode::SUCCESS };
    // Programs look for this first word, so it is the same in every language.
    say(format!("error: {}", lang.say(&failure.message)));
    ExitCode::from(Error::from(failure).exit_status())
}
