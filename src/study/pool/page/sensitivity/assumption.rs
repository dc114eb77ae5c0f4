//! A key that has a range, in words.

use serde_json::Value as Json;

use crate::describe::{self, Path};
use crate::messages::{Language, Message, msg, say};
use crate::report::changed_keys::value_at;
use crate::report::{Figure, Source};
use crate::store::Range;
use crate::table::Table;

pub struct Assumption<'a> {
    source: &'a Source<'a>,
    range: &'a Range,
    path: Vec<String>,
    pub name: String,
    /// "2.6% to 4.84%".
    pub span: String,
}

/// One end of a range. A weight is followed by the share that it makes among the others in its table.
fn end(path: &Path, written: &Json, scenario: &Json, lang: Language) -> String {
    let said = lang.say(&describe::value(path, written, scenario));
    let share = || {
        let [.., table, name] = path else { return None };
        let weights = value_at(scenario, &path[..path.len() - 1]).as_object();
        let weights = weights.filter(|_| ["payout", "fund", "shares"].contains(&table.as_str()))?;
        let others = weights.iter().filter(|other| other.0 != name).map(|other| other.1.as_f64());
        let own = written.as_f64()?;
        Some(own / (own + others.sum::<Option<f64>>()?))
    };
    share().map_or(said.clone(), |share| format!("{said} ({})", lang.percent(share, 0)))
}

/// Words that follow both ends, such as "a month", are said once.
fn span([low, high]: [String; 2], lang: Language) -> String {
    let words = low.rsplit(|c: char| c.is_ascii_digit()).next().unwrap_or_default();
    let low = if words.starts_with(' ') && high.ends_with(words) {
        &low[..low.len() - words.len()]
    } else {
        &low
    };
    say!(lang, "range", low, high)
}

impl<'a> Assumption<'a> {
    /// Those of a sensitivity analysis, in the order given.
    pub fn all(source: &'a Source<'a>) -> Vec<Self> {
        let Source { scenario, lang, .. } = *source;
        let of_range = |range: &'a Range| {
            let path = describe::path(&range.key);
            let name = describe::name(&path, scenario);
            let ends = [&range.low, &range.high].map(|own| end(&path, own, scenario, lang));
            let mut own =
                Self { source, range, path, name: lang.say(&name), span: span(ends, lang) };
            if own.foreseen_fund().is_some() {
                own.name = say!(lang, "sensitivity-foreseen", name);
            }
            own
        };
        let ranges = source.results.manifest.sensitivity.iter().flat_map(|own| &own.ranges);
        ranges.map(of_range).collect()
    }

    pub fn key(&self) -> &str {
        &self.range.key
    }

    fn parts(&self) -> Vec<&str> {
        self.path.iter().map(String::as_str).collect()
    }

    /// The fund, if this is a mean that moves both its returns and its pricing.
    fn foreseen_fund(&self) -> Option<&str> {
        let ["market", "funds", fund, "mean"] = self.parts()[..] else { return None };
        self.source.scenario["market"]["funds"][fund]["true_mean"].is_null().then_some(fund)
    }

    pub fn is_mean_return(&self) -> bool {
        matches!(self.parts()[..], ["market", "funds", _, "mean" | "true_mean"])
    }

    pub fn is_retirees_balance(&self) -> bool {
        matches!(self.parts()[..], ["retirees", .., "balance"])
    }

    /// The `setting` in a row of `break_even`, with its error: "3.15% ± 0.05".
    pub fn setting(&self, row: &Table) -> String {
        let Source { scenario, lang, .. } = *self.source;
        let plain = |factor: f64| {
            let setting = factor * row.number("setting");
            let decimals = if setting.fract() == 0.0 || setting.abs() >= 1_000.0 { 0 } else { 2 };
            Figure::of(row, "setting", decimals).times(factor).with_error().said(lang)
        };
        match describe::written_like(&self.range.high, scenario) {
            Some((factor, in_words)) => lang.say(&in_words(plain(factor))),
            None if describe::is_share(&self.path) => {
                Figure::of(row, "setting", 2).percent().with_error().said(lang)
            }
            None => plain(1.0),
        }
    }

    /// "fund D earns over 3.15% a year", for a row of `break_even`.
    pub fn condition(&self, row: &Table) -> Message {
        let (setting, is_over) = (self.setting(row), row.number("ahead_above") == 1.0);
        let lang = self.source.lang;
        match (self.foreseen_fund(), &self.parts()[..]) {
            (Some(fund), _) => msg!("while-foreseen", fund, setting, is_over),
            (_, &["market", "funds", fund, "true_mean"]) => {
                let priced = self.source.scenario["market"]["funds"][fund]["mean"].as_f64();
                let priced = priced.map(|mean| lang.exact_percent(mean));
                msg!("while-unforeseen", fund, setting, is_over, priced)
            }
            (_, ["pool", "fee"]) => msg!("while-fee", setting, is_over),
            _ => msg!("while-any", name = self.name, setting, is_over),
        }
    }
}
