//! A key's value, in its unit.

use serde_json::Value as Json;

use super::amount::Amount;
use super::household::household;
use super::key::{KeyUnit, Path, part, unit};
use super::strategy::strategy;
use crate::input::percentage;
use crate::messages::{Message, msg};

/// Whether a value is absent, switched off or an empty list.
pub fn is_nothing(value: &Json) -> bool {
    matches!(value, Json::Null | Json::Bool(false)) || value.as_array().is_some_and(Vec::is_empty)
}

/// The items of a list, which may be written as its one item.
pub fn items(list: &Json) -> &[Json] {
    match list {
        Json::Array(items) => items,
        Json::Null => &[],
        single => std::slice::from_ref(single),
    }
}

fn single(unit: KeyUnit, value: &Json, scenario: &Json) -> Option<Message> {
    let text = value.as_str();
    Some(match (unit, value.as_f64().or(text.and_then(percentage))) {
        (KeyUnit::Sum, _) => Amount::of(value, scenario)?.as_sum(),
        (KeyUnit::Income, _) => Amount::of(value, scenario)?.as_income(),
        (KeyUnit::Strategy, _) => msg!("quoted", text = strategy(scenario, text?)),
        (KeyUnit::File, _) => Message::verbatim(text?.rsplit(['/', '\\']).next()?),
        // A seed may have more digits than a float holds.
        (KeyUnit::Label, Some(_)) => Message::verbatim(value),
        (KeyUnit::Share, Some(share)) => msg!("value-share", share),
        (KeyUnit::Years, Some(years)) => msg!("count-years", years),
        (_, Some(number)) => msg!("value-number", number),
        (KeyUnit::Choice | KeyUnit::Share, None) => Message::known(format!("choice-{}", text?))?,
        _ => return None,
    })
}

/// The value of the key at `path`: "0.15%", "UF 2 a month", "60 to 64". What is not understood is said
/// as it was written.
pub fn value(path: &Path, written: &Json, scenario: &Json) -> Message {
    let within = |item: &Json| value(path, item, scenario);
    match written {
        Json::Bool(flag) => Message::new(if *flag { "yes" } else { "no" }),
        _ if is_nothing(written) => msg!("value-none"),
        Json::Array(items) => match (unit(path), &items[..]) {
            (KeyUnit::Age | KeyUnit::Sum | KeyUnit::Label, [low, high]) => {
                msg!("range", low = within(low), high = within(high))
            }
            _ => Message::joined(items.iter().map(within), "; "),
        },
        Json::Object(_) if path[0] == "retirees" && path.len() <= 2 => household(written, scenario),
        Json::Object(keys) => {
            let entry = |(name, own): (&String, &Json)| {
                let path = [path, std::slice::from_ref(name)].concat();
                let said = value(&path, own, scenario);
                let said = if own.is_object() { msg!("bracketed", text = said) } else { said };
                msg!("about", subject = part(&path, path.len() - 1, scenario), message = said)
            };
            Message::joined(keys.iter().map(entry), "; ")
        }
        _ => single(unit(path), written, scenario).unwrap_or_else(|| match written.as_str() {
            Some(text) => Message::verbatim(text),
            None => Message::verbatim(written),
        }),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::describe::path;
    use crate::messages::Language::{English, Spanish};

    #[test]
    fn a_value_has_its_unit_in_either_language() {
        let scenario = json!({ "money": { "unit": "UF" } });
        for (key, written, english, spanish) in [
            ("pool.fee", json!(0.0015), "0.15%", "0,15%"),
            ("pool.fee", json!("1%"), "1%", "1%"),
            ("pool.size", json!(2000), "2,000", "2.000"),
            ("start_year", json!(2027), "2027", "2027"),
            ("seed", json!(i64::MAX), "9223372036854775807", "9223372036854775807"),
            ("retirees.1.balance", json!("$80.000.000"), "$ 80,000,000", "$ 80.000.000"),
            ("poverty_line", json!("7,5 UF/mes"), "UF 7.5 a month", "UF 7,5 al mes"),
            ("scorecard.outside_income", json!(70), "UF 70 a year", "UF 70 al año"),
            ("pool.entrants.age.male", json!([65, 67]), "65 to 67", "65 a 67"),
            ("pool.entrants.married", json!({ "male": 0.7 }), "men: 70%", "hombres: 70%"),
            ("payments", json!("monthly"), "monthly", "mensuales"),
            ("mortality.male", json!("CB-H-2020"), "CB-H-2020", "CB-H-2020"),
        ] {
            let said = value(&path(key), &written, &scenario);
            assert_eq!([English.say(&said), Spanish.say(&said)], [english, spanish]);
        }
    }
}
