//! One countrywide pool against one for each manager: the finding of a sweep over `pool.managers`.

use super::{bearing, names};
use crate::error::Result;
use crate::messages::{Language, say};
use crate::report::selection::RowSelection;
use crate::report::{Brief, Cell, Chart, Figure, Grid, Source, cells};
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

impl Split {
    fn moved_by(&self, cause: &str) -> [Figure; 2] {
        bearing::spread(&self.changes.filter("cause", cause))
    }

    fn share(&self, lang: Language) -> Cell {
        match self.of_variance {
            tiny if tiny < 0.0005 => {
                say!(lang, "managers-under", share = lang.percent(0.001, 1)).into()
            }
            share => Figure::exact(share, 1).percent().into(),
        }
    }
}

/// Whether size matters, and then what deaths do in the largest pool and in the smallest.
fn sentences(lang: Language, splits: &[Split], year: f64) -> Vec<String> {
    let little = splits.iter().take_while(|split| split.of_variance < MATTERS).last();
    let much = splits.iter().find(|split| split.of_variance >= MATTERS);
    let verdicts = [
        little.filter(|split| split.pools > 1.0).map(|split| {
            say!(
                lang,
                "managers-little",
                pools = split.pools,
                share = split.share(lang).said(lang),
                year
            )
        }),
        much.map(|split| {
            say!(
                lang,
                "managers-matters",
                pools = split.pools,
                share = split.share(lang).said(lang),
                year
            )
        }),
    ];
    let finding = |split: &Split| {
        let [low, high] = split.moved_by("pool_deaths").map(|end| end.said(lang));
        let members = lang.number(split.first_members, 0);
        say!(lang, "managers-finding", pools = split.pools, members, year, low, high)
    };
    let ends = splits.first().into_iter().chain(splits[1..].last());
    verdicts.into_iter().flatten().chain(ends.map(finding)).collect()
}

fn chart(lang: Language, splits: &[Split], year: f64) -> Chart {
    let smallest = &splits[splits.len() - 1];
    let [deaths, markets] =
        ["pool_deaths", "markets"].map(|own| Cell::from(smallest.moved_by(own)).said(lang));
    let title = say!(lang, "managers-chart", pools = smallest.pools, year, deaths, markets);
    let mut chart = Chart::new(&title, lang.label("managers-chart-axis"), "").neutral();
    let named = |split: &Split| say!(lang, "managers-count", pools = split.pools);
    let bars = splits.iter().map(|split| (named(split), split.moved_by("pool_deaths")));
    let markets = (say!(lang, "managers-markets-bar"), smallest.moved_by("markets"));
    let (names, ends): (Vec<_>, Vec<_>) = bars.chain([markets]).unzip();
    for (side, id) in ["column-p5", "column-p95"].into_iter().enumerate() {
        chart.lying_bars(
            lang.label(id),
            &names,
            &Vec::from_iter(ends.iter().map(|own| own[side].value)),
            &[],
        );
    }
    chart
}

fn grid(lang: Language, splits: &[Split], years: [f64; 2]) -> Grid {
    let mut grid = Grid::headed(1, &["managers-pools"], lang);
    grid.header.extend(years.map(|year| say!(lang, "managers-members", year)));
    let later = ["managers-by-deaths", "managers-by-markets", "managers-variance"];
    grid.header.extend(later.map(|id| lang.label(id).into()));
    grid.with_rows(splits.iter().map(|split| {
        let [first, later] =
            [split.first_members, split.members].map(|count| Figure::exact(count, 0));
        let [deaths, markets] = ["pool_deaths", "markets"].map(|cause| split.moved_by(cause));
        cells![lang.plain(split.pools), first, later, deaths, markets, split.share(lang)]
    }))
}

/// `None` unless the sweep varies the managers alone.
pub fn of(source: &Source) -> Result<Option<Brief>> {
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

    let who = [names::retiree(source, &changes), names::strategy_of(source, &changes)].join(" · ");
    let caption = say!(lang, "managers-caption", year, limit = lang.exact_percent(MATTERS));
    Ok(Some(Brief {
        subject: vec![who],
        sentences: sentences(lang, &splits, year),
        chart: Some(chart(lang, &splits, year)),
        grid: grid(lang, &splits, [first_year, year]),
        caption: vec![caption],
        caveats: vec![say!(lang, "managers-left-out")],
    }))
}
