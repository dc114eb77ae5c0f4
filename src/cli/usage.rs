//! clap's help and complaints, in the reader's language.
//!
//! A command's help is the message `help-NAME`. A flag's is `flag-NAME`, or `flag-NAME--COMMAND`
//! where one command needs other words.

use std::error::Error as _;
use std::ffi::OsString;

use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, ArgAction, Command};

use super::values::{Advice, language};
use crate::messages::{Language, Message, msg, say};

/// `--lang`, which must be known before clap can explain anything else.
pub fn asked_language(arguments: &[OsString]) -> Option<Language> {
    let mut words =
        arguments.iter().filter_map(|word| word.to_str()).flat_map(|word| word.splitn(2, '='));
    words.find(|&word| word == "--lang")?;
    language(words.next()?).ok()
}

fn explain_flag(flag: Arg, command: &str, lang: Language) -> Arg {
    let name = flag.get_long().unwrap_or(flag.get_id().as_str());
    let own = lang.try_to_say(&Message::new(format!("flag-{name}--{command}")));
    let mut text = own.unwrap_or_else(|| lang.say(&Message::new(format!("flag-{name}"))));
    if let [value] = flag.get_default_values() {
        text = say!(lang, "help-default", text, value = value.to_string_lossy());
    }
    let heading = if flag.is_positional() { "help-arguments" } else { "help-options" };
    let flag = flag.help(text).help_heading(lang.label(heading));
    let takes_values = flag.get_action().takes_values();
    flag.hide_default_value(takes_values)
}

fn explain(command: Command, lang: Language) -> Command {
    let name = command.get_name().to_string();
    let usage = lang.label("help-usage");
    command
        .about(lang.say(&Message::new(format!("help-{name}"))))
        .help_template(format!("{{about}}\n\n{usage} {{usage}}\n\n{{all-args}}"))
        .disable_help_flag(true)
        .arg(Arg::new("help").short('h').long("help").action(ArgAction::Help))
        .mut_args(|flag| explain_flag(flag, &name, lang))
        .mut_subcommands(|command| explain(command, lang))
}

pub fn with_help(command: Command, lang: Language) -> Command {
    let version = Arg::new("version").short('V').long("version").action(ArgAction::Version);
    let mut command = explain(command.disable_version_flag(true).arg(version), lang)
        .subcommand_help_heading(lang.label("help-commands"));
    // Only building adds the `help` command.
    command.build();
    command.mut_subcommand("help", |help| help.about(lang.label("help-help")))
}

/// What is wrong with a command line. `None` for what clap should print itself, such as help.
pub fn complaint(error: &clap::Error) -> Option<Message> {
    let context = |kind| error.get(kind).map(ToString::to_string);
    let flag = context(ContextKind::InvalidArg);
    let other = context(ContextKind::PriorArg);
    let mut complaint = match error.kind() {
        ErrorKind::ValueValidation => {
            let Advice(cause) = error.source()?.downcast_ref()?;
            msg!("usage-bad-value", flag, value = context(ContextKind::InvalidValue), cause)
        }
        ErrorKind::InvalidValue => msg!("usage-no-value", flag),
        ErrorKind::UnknownArgument => msg!("usage-unknown-flag", flag),
        ErrorKind::InvalidSubcommand => {
            msg!("usage-unknown-command", name = context(ContextKind::InvalidSubcommand))
        }
        ErrorKind::MissingSubcommand => msg!("usage-no-command"),
        ErrorKind::MissingRequiredArgument => msg!("usage-missing", flag),
        ErrorKind::ArgumentConflict if flag == other => msg!("usage-twice", flag),
        ErrorKind::ArgumentConflict => msg!("usage-conflict", flag, other),
        _ => return None,
    };
    if let Some(nearest) =
        context(ContextKind::SuggestedArg).or(context(ContextKind::SuggestedSubcommand))
    {
        complaint = Message::joined([complaint, msg!("suggest-nearest", nearest)], "; ");
    }
    Some(complaint.above(msg!("usage-more")))
}
