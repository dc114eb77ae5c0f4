//! The values that flags take.

use std::fmt::{self, Display};
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::time::Duration;

use crate::limits;
use crate::messages::{Language, Message, msg};
use crate::mortality::Sex;
use crate::projection::Engine;
use crate::store::{Format, Shard};

/// What to write instead. clap carries it as an error, and [`usage`](super::usage) takes it out.
#[derive(Debug)]
pub struct Advice(pub Message);

impl Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Language::English.say(&self.0))
    }
}

impl std::error::Error for Advice {}

pub type Parsed<T> = Result<T, Advice>;

pub fn one_of<T: Copy>(text: &str, choices: &[(&str, T)]) -> Parsed<T> {
    let found = choices.iter().find(|choice| choice.0.eq_ignore_ascii_case(text));
    found.map(|choice| choice.1).ok_or_else(|| {
        let names = choices.iter().map(|choice| Message::verbatim(choice.0));
        let choices = names.reduce(|first, last| Message::joined([first, msg!("or"), last], ""));
        Advice(msg!("value-one-of", choices))
    })
}

pub fn whole<T>(range: RangeInclusive<T>) -> impl Fn(&str) -> Parsed<T> + Clone
where
    T: FromStr + PartialOrd + Copy + Into<i64>,
{
    move |text| {
        let valid = text.parse().ok().filter(|number| range.contains(number));
        let [least, most]: [i64; 2] = [*range.start(), *range.end()].map(Into::into);
        valid.ok_or_else(|| Advice(msg!("value-whole", least, most)))
    }
}

pub fn age(text: &str) -> Parsed<u32> {
    whole(0..=limits::AGE)(text)
}

pub fn language(text: &str) -> Parsed<Language> {
    one_of(text, &Language::CHOICES)
}

pub fn engine(text: &str) -> Parsed<Engine> {
    one_of(text, &Engine::CHOICES)
}

pub fn sex(text: &str) -> Parsed<Sex> {
    one_of(text, &Sex::CHOICES)
}

pub fn format(text: &str) -> Parsed<Format> {
    one_of(text, &[("arrow", Format::Arrow), ("parquet", Format::Parquet)])
}

pub fn histories(text: &str) -> Parsed<usize> {
    if text.eq_ignore_ascii_case("all") {
        return Ok(u32::MAX as usize);
    }
    text.parse().map_err(|_| Advice(msg!("value-histories")))
}

/// One retiree by number, or `None` for all.
#[derive(Clone, Copy)]
pub struct Retirees(pub Option<usize>);

pub fn retirees(text: &str) -> Parsed<Retirees> {
    match text.parse() {
        _ if text.eq_ignore_ascii_case("all") => Ok(Retirees(None)),
        Ok(number @ 1..) => Ok(Retirees(Some(number))),
        _ => Err(Advice(msg!("value-retirees"))),
    }
}

pub fn shard(text: &str) -> Parsed<Shard> {
    let parsed = text
        .split_once('/')
        .and_then(|(i, n)| Some(Shard { index: i.parse().ok()?, count: n.parse().ok()? }));
    let valid = parsed
        .filter(|shard| (1..=shard.count).contains(&shard.index) && shard.count <= limits::SHARDS);
    valid.ok_or_else(|| Advice(msg!("value-shard", most = limits::SHARDS)))
}

pub fn seconds(text: &str) -> Parsed<Duration> {
    let valid = text.parse().ok().and_then(|s| Duration::try_from_secs_f64(s).ok());
    valid.ok_or_else(|| Advice(msg!("value-seconds")))
}

/// `0.05` or `5%`.
pub fn fraction(text: &str) -> Parsed<f64> {
    let share = crate::input::percentage(text).or(text.parse().ok());
    share.filter(|share| share.abs() < 1.0).ok_or_else(|| Advice(msg!("value-fraction")))
}
