//! A message that names keys, for a reader who has not seen the scenario's text.

use serde_json::Value as Json;

use super::key::{is_known, name, path};
use super::setting::setting;
use super::strategy::strategy;
use crate::messages::{Language, Message, msg};

/// What a message has between backticks: a strategy, a key, a key with its value, or some name.
fn in_words(code: &str, scenario: &Json) -> Message {
    if scenario["strategies"][code].is_object() {
        return msg!("quoted", text = strategy(scenario, code));
    }
    let (key, written) = code.split_once(" = ").map_or((code, None), |(key, to)| (key, Some(to)));
    let path = path(key);
    let text = match written.map(serde_json::from_str::<Json>) {
        _ if !is_known(&path) => {
            Message::known(format!("term-{code}")).unwrap_or_else(|| Message::verbatim(code))
        }
        Some(Ok(written)) => setting(&path, &written, scenario),
        _ => name(&path, scenario),
    };
    // A strategy's name has quotes of its own.
    if path[0] == "strategies" && path.len() > 1 { text } else { msg!("quoted", text) }
}

/// The `text` of a note or an error, with words in place of all that is between backticks.
pub fn prose(text: &str, scenario: &Json, lang: Language) -> String {
    // An odd backtick is a user's own.
    if text.matches('`').count() % 2 == 1 {
        return text.into();
    }
    let said = |(place, part): (usize, &str)| match place % 2 {
        0 => part.into(),
        _ => lang.say(&in_words(part, scenario)),
    };
    text.split('`').enumerate().map(said).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_strategies_and_names_lose_their_backticks() {
        let scenario = serde_json::json!({ "strategies": { "rp": { "type": "pw" } } });
        let text = "Under `rp`, raise `years`, set `pool.fee = 0.01` or read `Hoja1`.";
        let words = "Under “Programmed withdrawal”, raise “Years simulated”, \
            set “The pool's yearly fee: 1%” or read “Hoja1”.";
        assert_eq!(prose(text, &scenario, Language::English), words);
        assert_eq!(prose("it`s", &scenario, Language::English), "it`s");
    }
}
