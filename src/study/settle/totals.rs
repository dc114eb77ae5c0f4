//! The pool's own tables: `settlement`, `reconciliation` and `experience`. They name nobody.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::books::{Account, Books};
use super::stated::Stated;
use super::statements::{CHANGES, ENTRIES};
use crate::contract::{Entries, Fate};
use crate::measures::settled::SmallestUnit;
use crate::population::Survival;
use crate::study::kind::Tables;
use crate::table::{Row, Table};

/// Sums over some households. Amounts count the currency's smallest unit, so the sums are exact.
#[derive(Default)]
struct Sums {
    households: usize,
    joined: usize,
    ended: usize,
    bereaved: usize,
    left: usize,
    /// The opening balances of those who joined in the year.
    premiums: f64,
    entries: Entries,
    owed: f64,
    claims: f64,
    /// Of the pensions that go on: this year's, and then after each factor of their change.
    pensions: [f64; 1 + CHANGES.len()],
}

impl Sums {
    fn add(&mut self, own: &Account) {
        let (has_joined, has_left) =
            (own.listed.years_in_force == 0, own.row.surrendered_on.is_some());
        self.households += 1;
        self.joined += usize::from(has_joined);
        self.left += usize::from(has_left);
        self.ended += usize::from(own.fate == Fate::Dies && !has_left);
        self.bereaved += usize::from(own.is_bereaved());
        self.premiums += f64::from(has_joined) * own.entries.opening;
        self.entries = self.entries.zip(own.entries, |sum, more| sum + more);
        self.owed += own.owed;
        self.claims += own.exact.claim;
        if let Some(change) = own.change {
            let mut pension = own.entries.pension;
            for (sum, factor) in
                self.pensions.iter_mut().zip([1.0].into_iter().chain(change.factors()))
            {
                pension *= factor;
                *sum += pension;
            }
        }
    }

    fn write<'a>(&self, row: Row<'a>, unit: SmallestUnit) -> Row<'a> {
        let mut row = row
            .int("households", self.households)
            .int("joined", self.joined)
            .int("ended", self.ended)
            .int("bereaved", self.bereaved)
            .int("left", self.left)
            .number("premiums", unit.amount(self.premiums));
        for (name, entry) in ENTRIES {
            row = row.number(name, unit.amount(entry(&self.entries)));
        }
        row = row
            .number("unexplained", unit.amount(self.entries.unexplained()))
            .number("claim", self.claims)
            .number("owed", unit.amount(self.owed));
        let steps = self.pensions.iter().tuple_windows();
        CHANGES
            .iter()
            .zip(steps)
            .fold(row, |row, (name, (before, after))| row.number(name, after / before))
    }
}

fn experience(books: &Books) -> Table {
    let mut table = Table::default();
    for own in &books.experience {
        table
            .row()
            .text("measure", if own.is_amount { "released" } else { "deaths" })
            .text("sex", own.sex.map_or("all", |sex| sex.name()))
            .text(
                "age_band",
                own.ages.map_or("all".into(), |[first, last]| format!("{first}-{last}")),
            )
            .number("exposed", own.exposed)
            .number("actual", own.actual)
            .number("expected", own.expected)
            .number("low", own.range[0])
            .number("high", own.range[1]);
    }
    table
}

pub fn tables(stated: &Stated, books: &Books, differences: &Table) -> Tables {
    let Stated { design, unit, .. } = stated;
    let (mut all, mut groups) = (Sums::default(), BTreeMap::<_, Sums>::new());
    let mut reported_late = 0;
    for own in books.accounts(stated) {
        all.add(&own);
        groups.entry((own.listed.profile.fund, own.listed.product)).or_default().add(&own);
        reported_late +=
            own.row.lives.iter().filter(|own: &&Survival| own.died_before(stated.year)).count();
    }
    let mut reconciliation = Table::default();
    for ((fund, product), sums) in groups {
        let row = reconciliation
            .row()
            .text("fund", &design.funds[usize::from(fund)])
            .text("payout_option", &design.products[usize::from(product)].name);
        sums.write(row, *unit);
    }
    let mut settlement = Table::default();
    let row = settlement
        .row()
        .int("year", stated.year)
        .text("currency", &stated.currency)
        .int("decimals", unit.decimals);
    all.write(row, *unit)
        .number("group_gain", books.pot.group_gain)
        .number("credit_per_claim", books.pot.scale)
        .int("reported_late", reported_late)
        .flag("has_own_balances", stated.has_own_balances)
        .int("differing", differences.numbers("row").into_iter().dedup().count());
    vec![
        ("settlement", settlement),
        ("reconciliation", reconciliation),
        ("experience", experience(books)),
    ]
}
