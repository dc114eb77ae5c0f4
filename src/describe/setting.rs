//! A key with its value, and a change from one value to another.

use serde_json::Value as Json;

use super::key::{Path, name};
use super::value::{is_nothing, items, value};
use crate::input::percentage;
use crate::messages::{Message, msg};

/// "Every fund loses 25% in 2030", for one item of `market.stresses`.
pub fn market_stress(stress: &Json) -> Message {
    let from = stress["year"].as_f64();
    let years = match stress["to_year"].as_f64() {
        Some(to) => msg!("stress-each-year", from, to),
        None => msg!("stress-in-year", from),
    };
    let moves = |written: &Json| {
        let share = written.as_f64().or(written.as_str().and_then(percentage));
        let share = share.unwrap_or(0.0);
        msg!("stress-moves", share = share.abs(), is_loss = share < 0.0)
    };
    match stress["return"].as_object() {
        None => msg!("stress-all-funds", moves = moves(&stress["return"]), years),
        Some(funds) => {
            let each =
                |(fund, own): (&String, &Json)| msg!("stress-one-fund", fund, moves = moves(own));
            msg!("stress-some-funds", funds = Message::joined(funds.iter().map(each), ", "), years)
        }
    }
}

/// "from 2031 on", for one item of `mortality.shock.stresses`.
pub fn stress_years(stress: &Json) -> Message {
    let from = stress["from_year"].as_f64();
    match stress["to_year"].as_f64() {
        Some(to) => msg!("stress-from-to", from, to),
        None => msg!("stress-from-on", from),
    }
}

/// A stress says what happens, as a clause of its own. `None` for any other key, or for no stress.
fn as_event(path: &Path, written: &Json) -> Option<Message> {
    let each = |say: fn(&Json) -> Message| Message::joined(items(written).iter().map(say), "; ");
    let on_mortality = |stress: &Json| {
        let level = value(&["multiplier".into()], &stress["multiplier"], &Json::Null);
        msg!("setting-mortality-stress", level, years = stress_years(stress))
    };
    Some(match path.join(".").as_str() {
        _ if is_nothing(written) => return None,
        "market.stresses" => each(market_stress),
        "mortality.shock.stresses" => each(on_mortality),
        "mortality.shock.extra_years" => {
            let years = written.as_f64().filter(|&years| years != 0.0)?;
            msg!("setting-extra-years", years = years.abs(), is_longer = years > 0.0)
        }
        _ => return None,
    })
}

/// "The pool's yearly fee: 1%", or "People live 3 years longer".
pub fn setting(path: &Path, written: &Json, scenario: &Json) -> Message {
    as_event(path, written).unwrap_or_else(|| {
        msg!("about", subject = name(path, scenario), message = value(path, written, scenario))
    })
}

/// "The pool's yearly fee: 1% instead of 0.15%". Each value is in the words of its own scenario.
pub fn change(path: &Path, [was, now]: [&Json; 2], [before, after]: [&Json; 2]) -> Message {
    let is_whole = |written: &Json| written.is_object() && written["file"].is_null();
    match (as_event(path, was), as_event(path, now)) {
        (None, Some(now)) => now,
        (Some(was), None) => msg!("change-no-longer", was),
        (Some(was), Some(now)) => msg!("change-of-event", was, now),
        _ if is_nothing(was) && is_whole(now) && path.len() == 2 && path[0] == "strategies" => {
            msg!("change-added", name = name(path, after))
        }
        _ if is_whole(was) && is_nothing(now) => msg!("change-removed", name = name(path, before)),
        _ if is_nothing(was) && !now.is_boolean() => setting(path, now, after),
        _ => msg!(
            "change-of-value",
            name = name(path, before),
            was = value(path, was, before),
            now = value(path, now, after)
        ),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::describe::path;
    use crate::messages::Language::English;

    #[test]
    fn a_change_is_said_in_words_and_units() {
        let crash = json!([{ "year": 2030, "return": -0.25 }]);
        for (key, was, now, words) in [
            ("mortality.shock.extra_years", json!(null), json!(3), "People live 3 years longer"),
            ("mortality.shock.extra_years", json!(0), json!(-1), "People live 1 year less"),
            ("market.stresses", json!(null), crash.clone(), "Every fund loses 25% in 2030"),
            (
                "market.stresses",
                crash,
                json!([]),
                "No longer assumed: Every fund loses 25% in 2030",
            ),
            ("pool.fee", json!(0.0015), json!(0.01), "The pool's yearly fee: 1% instead of 0.15%"),
            ("state_pension", json!({ "from_age": 65 }), json!(false), "State pension: left out"),
        ] {
            let said = change(&path(key), [&was, &now], [&Json::Null; 2]);
            assert_eq!(English.say(&said), words);
        }
    }
}
