//! One countrywide pool against one for each manager: the finding of a sweep over `pool.managers`.

use super::{bearing, names};
use crate::error::Result;
use crate::messages::say;
use crate::report::selection::RowSelection;
use crate::report::{Content, Grid, Section, Source, words};
use crate::table::Table;

/// The pools are compared this many years after the start.
const YEARS: f64 = 10.0;

/// A pool's size is said to matter from this share of the pension's variance on.
const MATTERS: f64 = 0.05;

/// One case of the sweep, in the year of the comparison.
struct Split {
    pools: f64,
    first_members: f64,
    members: f64,
    changes: Table,
    /// The part of the pension's variance that is due to the pool's size. NaN with no yardstick.
    of_variance: f64,
}

/// The section, and its text for a terminal. `None` unless the sweep varies the managers alone.
pub fn of(source: &Source) -> Result<Option<(Section, String)>> {
    let lang = source.lang;
    let sweep = source.results.manifest.sweep.as_ref();
    let Some(sweep) = sweep.filter(|sweep| sweep.keys == ["pool.managers"]) else {
        return Ok(None);
    };
    let first_year = source.setting("/start_year");
    let changes = source.table("changes")?;
    let year = super::totals::last_year(&changes).min(first_year + YEARS);
    let changes = changes.filter("year", year);
    if changes.is_empty() {
        return Ok(None);
    }
    let own = |table: &Table| {
        table
            .filter("retiree", changes.text("retiree"))
            .filter("strategy", changes.text("strategy"))
    };
    let variance = own(&source.table("variance")?.filter("year", year));
    let selection = RowSelection { measure: Some("members"), ..RowSelection::default() };
    let members = Source { selection, ..*source }.table("years")?;
    let split = |(case, values): (usize, &crate::store::Case)| {
        let members = |year: f64| members.filter("case", case).filter("year", year).number("mean");
        let variance = variance.filter("case", case);
        Split {
            pools: values.values[0].as_f64().unwrap_or(1.0),
            first_members: members(first_year),
            members: members(year),
            changes: own(&changes).filter("case", case),
            of_variance: variance.number("pool_size") / variance.number("variance"),
        }
    };
    let mut splits: Vec<Split> = (1..).zip(&sweep.cases).map(split).collect();
    splits.sort_by(|a, b| a.pools.total_cmp(&b.pools));

    let moved =
        |split: &Split, cause: &str| bearing::spread(lang, &split.changes.filter("cause", cause));
    let share = |split: &Split| match split.of_variance {
        tiny if tiny < 0.00005 => say!(lang, "managers-under", share = lang.percent(0.0001, 2)),
        share => lang.percent(share, 2),
    };
    let mut grid = Grid::new(1, &[lang.label("managers-pools")]);
    grid.header.extend([first_year, year].map(|year| say!(lang, "managers-members", year)));
    grid.header.extend(
        ["managers-by-deaths", "managers-by-markets", "managers-variance"]
            .map(|label| lang.label(label).into()),
    );
    let mut findings = Vec::new();
    for split in &splits {
        grid.rows.push(vec![
            lang.plain(split.pools),
            lang.number(split.first_members, 0),
            lang.number(split.members, 0),
            words::range(lang, moved(split, "pool_deaths")),
            words::range(lang, moved(split, "markets")),
            share(split),
        ]);
        let [low, high] = moved(split, "pool_deaths");
        let members = lang.number(split.first_members, 0);
        findings.push(say!(
            lang,
            "managers-finding",
            pools = split.pools,
            members,
            year,
            low,
            high
        ));
    }
    let little = splits
        .iter()
        .take_while(|split| split.of_variance < MATTERS)
        .last()
        .filter(|split| split.pools > 1.0);
    let much = splits.iter().find(|split| split.of_variance >= MATTERS);
    let verdicts = [
        little.map(|split| {
            say!(lang, "managers-little", pools = split.pools, share = share(split), year)
        }),
        much.map(|split| {
            say!(lang, "managers-matters", pools = split.pools, share = share(split), year)
        }),
    ];
    let findings: Vec<String> = verdicts.into_iter().flatten().chain(findings).collect();
    let who = format!(
        "{} · {}",
        names::retiree(source, &changes),
        names::strategy(source, &changes.text("strategy"))
    );
    let caption = say!(lang, "managers-caption", who, year, limit = lang.exact_percent(MATTERS));
    let text = format!("{}\n\n{}\n\n", lang.label("managers-title"), findings.join("\n"));
    let section = Section::new(lang.label("managers-title"))
        .with(Content::Findings(findings))
        .with(grid)
        .with(caption);
    Ok(Some((section, text)))
}
