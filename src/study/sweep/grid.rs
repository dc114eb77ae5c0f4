//! The cases that `--vary` asks for.

use crate::error::{Result, refuse};
use crate::limits;
use crate::messages::msg;

/// Splits at the commas that are outside brackets and quotes.
pub fn split_values(text: &str) -> Vec<&str> {
    let mut depth = 0;
    let mut quote = None;
    let mut is_escaped = false;
    let is_separator = |c: char| {
        match (c, quote) {
            _ if is_escaped => is_escaped = false,
            // As in TOML, only double quotes have escapes.
            ('\\', Some('"')) => is_escaped = true,
            (_, Some(open)) => quote = Some(open).filter(|&open| open != c),
            ('"' | '\'', _) => quote = Some(c),
            ('[' | '{', _) => depth += 1,
            (']' | '}', _) => depth -= 1,
            _ => return c == ',' && depth == 0,
        }
        false
    };
    text.split(is_separator).map(str::trim).collect()
}

/// The varied keys, and each case's value for each, the last key changing fastest.
pub fn grid(varied: &[String]) -> Result<(Vec<String>, Vec<Vec<&str>>)> {
    let mut keys = Vec::new();
    let mut cases = vec![Vec::new()];
    for flag in varied {
        let (key, values) = flag
            .split_once('=')
            .map_or(("", vec![]), |(key, text)| (key.trim(), split_values(text)));
        if key.is_empty() || values.contains(&"") {
            return refuse(msg!("vary-no-values", flag));
        }
        if key == "study" || keys.iter().any(|known| known == key) {
            return refuse(msg!("vary-key-twice", flag));
        }
        if let Some((_, value)) =
            values.iter().enumerate().find(|(i, value)| values[..*i].contains(value))
        {
            return refuse(msg!("vary-value-twice", flag, value));
        }
        if cases.len() * values.len() > limits::SWEEP_CASES {
            return refuse(msg!("vary-too-many-cases", flag, most = limits::SWEEP_CASES));
        }
        keys.push(key.to_string());
        cases = cases
            .iter()
            .flat_map(|case| values.iter().map(move |value| [&case[..], &[*value]].concat()))
            .collect();
    }
    Ok((keys, cases))
}

#[cfg(test)]
mod tests {
    #[test]
    fn values_are_split_as_toml_would_read_them() {
        let values = super::split_values(r#""a\",b","c\\",'d\',[1, 2]"#);
        assert_eq!(values, [r#""a\",b""#, r#""c\\""#, r"'d\'", "[1, 2]"]);
    }
}
