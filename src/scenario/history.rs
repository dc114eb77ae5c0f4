//! The keys that name a market's history.

use super::{Key, reading};
use crate::error::Result;
use crate::input::Reading;
use crate::input::history::chile::{self, ShareValues};
use crate::input::history::{self, HistoryChoice, LEAST_MONTHS, SeriesKind};
use crate::input::text::{fold, is_one_of};
use crate::limits;
use crate::market::History;
use crate::messages::msg;

/// Any of these says that the files are the Superintendencia's.
const SHARE_VALUE_KEYS: [&str; 3] = ["files", "uf", "manager"];
const ALL_MANAGERS: &str = "system, sistema";

/// A file of share values: the input that it counts as, its name, and its fund if that is given.
struct ListedFiles<'a> {
    key: Key<'a>,
    file: Key<'a>,
    reading: Reading,
    fund: Option<&'a str>,
}

/// Those in `files`, which is a list or a table by fund; or else the one `file`.
fn listed<'a>(market: &Key<'a>, own: &[&str]) -> Result<Vec<ListedFiles<'a>>> {
    let allowed = [&SHARE_VALUE_KEYS[..], &["model"], own].concat();
    let files = market.get("files");
    if !files.is_set() {
        let (file, reading) = reading::file(market, &allowed)?;
        return Ok(vec![ListedFiles { key: market.clone(), file, reading, fund: None }]);
    }
    market.allow(&allowed)?;
    let mut by_fund = vec![(None, files.clone())];
    if files.is_table() && !files.get("file").is_set() {
        let named = files.named(limits::HISTORY_COLUMNS)?;
        by_fund = named.into_iter().map(|(fund, key)| (Some(fund), key)).collect();
    }
    let mut all = Vec::new();
    for (fund, list) in by_fund {
        if list.items().is_empty() {
            return list.expected(msg!("wanted-list"));
        }
        for key in list.items() {
            let (file, reading) = reading::file(&key, &[])?;
            all.push(ListedFiles { key, file, reading, fund });
        }
    }
    Ok(all)
}

/// The history in the Superintendencia's files, however short. `own` are the market's other keys.
pub fn share_values(market: &Key, own: &[&str]) -> Result<History> {
    let files = listed(market, own)?;
    let uf = market.get("uf");
    if !uf.is_set() {
        return uf.fault(msg!("scenario-uf-missing"));
    }
    let mut funds: Vec<(String, ShareValues)> = Vec::new();
    for ListedFiles { key, file, reading, fund } in files {
        let path = file.file()?;
        let in_name = chile::fund_named_by(&path);
        let Some(name) = fund.map(String::from).or(in_name.clone()) else {
            return file.fault(msg!("scenario-fund-not-in-name"));
        };
        if in_name.is_some_and(|letter| name.len() == 1 && !letter.eq_ignore_ascii_case(&name)) {
            market.context.note(msg!("scenario-file-of-another-fund", path, name));
        }
        let place = funds.iter().position(|known| known.0 == name).unwrap_or_else(|| {
            funds.push((name, ShareValues::default()));
            funds.len() - 1
        });
        key.input(&path, |file| funds[place].1.read(file, &reading))?;
    }
    let (file, reading) = reading::file(&uf, &[])?;
    let uf = uf.input(&file.file()?, |file| chile::read_uf(file, &reading))?;

    let manager = market.get("manager").label()?;
    if manager.is_none() {
        market.get("manager").assume("system");
    }
    let manager = manager.filter(|name| !is_one_of(&fold(name), ALL_MANAGERS));
    let (history, notes) = chile::history(&funds, &uf, manager.as_deref())?;
    notes.into_iter().for_each(|note| market.context.note(note));
    Ok(history)
}

fn plain_table(key: &Key, own: &[&str]) -> Result<History> {
    let keys = ["model", "unit", "dates", "kind", "columns"];
    let (file, reading) = reading::file(key, &[&keys[..], &SHARE_VALUE_KEYS, own].concat())?;
    let choice = HistoryChoice {
        reading,
        power: reading::unit(key)?,
        kind: reading::optional(key.get("kind"), &SeriesKind::CHOICES)?,
    };
    key.input(&file.file()?, |file| history::read(file, &choice))
}

/// The history that a market names. `own` are the market's other keys.
pub fn history(key: &Key, own: &[&str]) -> Result<History> {
    if !key.get("file").is_set() && !key.get("files").is_set() {
        return key.get("file").fault(msg!("scenario-history-missing", key = key.name()));
    }
    if !SHARE_VALUE_KEYS.iter().any(|name| key.get(name).is_set()) {
        return plain_table(key, own);
    }
    let history = share_values(key, own)?;
    match history.months() {
        LEAST_MONTHS.. => Ok(history),
        length => {
            key.fault(msg!("history-too-short", length, is_daily = true, least = LEAST_MONTHS))
        }
    }
}
