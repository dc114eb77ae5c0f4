//! The `statements` table: one row for each household, written a batch at a time.

use itertools::Itertools;

use super::books::{Account, Books};
use super::stated::Stated;
use crate::contract::Entries;
use crate::error::Result;
use crate::measures::settled::Change;
use crate::store::Sink;
use crate::table::{Column, Table};

const BATCH_ROWS: usize = 1 << 14;

type Entry = fn(&Entries) -> f64;

/// A year's entries, under the names of the histories' columns.
pub const ENTRIES: [(&str, Entry); 11] = [
    ("opening", |own| own.opening),
    ("payout", |own| own.payout),
    ("investment_return", |own| own.investment_return),
    ("fee", |own| own.fee),
    ("closing_before_credits", Entries::before_credits),
    ("survivor_credit", |own| own.credit),
    ("forfeited", |own| own.forfeited),
    ("bequest", |own| own.bequest),
    ("surrendered", |own| own.surrendered),
    ("insurer_gain", |own| own.insurer_gain),
    ("closing", |own| own.closing),
];

/// The columns of a [change's factors](Change::factors).
pub const CHANGES: [&str; 4] = ["change_terms", "change_returns", "change_deaths", "change_table"];

fn batch(stated: &Stated, accounts: &[Account]) -> Table {
    let design = &stated.design;
    let texts = |of: &dyn Fn(&Account) -> String| Column::Text(accounts.iter().map(of).collect());
    let ints = |of: &dyn Fn(&Account) -> i32| Column::Int(accounts.iter().map(of).collect());
    let numbers = |of: &dyn Fn(&Account) -> f64| Column::Number(accounts.iter().map(of).collect());
    let amounts = |of: &dyn Fn(&Account) -> f64| numbers(&|own| stated.unit.amount(of(own)));
    let factors =
        |of: &dyn Fn(&Change) -> f64| numbers(&|own| own.change.as_ref().map_or(f64::NAN, of));
    let deaths = |life: usize| {
        let died = |own: &Account| own.row.lives[life].date_of_death().is_some();
        Column::Flag(accounts.iter().map(died).collect())
    };
    let mut columns = vec![
        ("source_id", texts(&|own| design.roster.ids.of(own.listed).into())),
        ("member", ints(&|own| own.listed.row as i32 + 1)),
        ("row", ints(&|own| own.row.line as i32)),
        ("year", ints(&|_| stated.year)),
        ("age", ints(&|own| own.listed.profile.age.into())),
        ("sex", texts(&|own| own.listed.profile.sex.name().into())),
        ("fund", texts(&|own| design.funds[usize::from(own.listed.profile.fund)].clone())),
        ("payout_option", texts(&|own| stated.product(own.listed).name.clone())),
        ("state", texts(&|own| own.state.name().into())),
        (
            "spouse_age",
            numbers(&|own| own.listed.spouse.map_or(f64::NAN, |spouse| spouse.age.into())),
        ),
        ("died", deaths(0)),
        ("spouse_died", deaths(1)),
    ];
    columns.extend(ENTRIES.map(|(name, entry)| (name, amounts(&|own| entry(own.entries)))));
    columns.extend([
        ("claim", numbers(&|own| own.exact.claim)),
        ("owed", amounts(&|own| own.owed)),
        ("pension", amounts(&|own| own.entries.pension)),
        ("next_pension", amounts(&|own| own.next_pension)),
    ]);
    columns.extend((0..).zip(CHANGES).map(|(at, name)| (name, factors(&|own| own.factors()[at]))));
    columns.push(("widowhood", factors(&|own| own.widowhood)));
    Table::from_columns(columns)
}

pub fn write(sink: Sink, stated: &Stated, books: &Books) -> Result<()> {
    let mut writer = sink.writer("statements");
    for accounts in &books.accounts(stated).chunks(BATCH_ROWS) {
        writer.add(&batch(stated, &Vec::from_iter(accounts)))?;
    }
    writer.finish()
}
