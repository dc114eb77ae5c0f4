//! The report of an overlay fund.

use crate::error::Result;
use crate::messages::say;
use crate::report::words::{self, percents};
use crate::report::{Brief, Chart, Figure, Grid, Page, Section, Source, cells};
use crate::table::Table;

fn brief(source: &Source, factors: &Table, wealth: &Table) -> Brief {
    let lang = source.lang;
    let years = source.setting("/years");
    let last = wealth.filter("year", years);
    let header = [
        "page-cohort",
        "overlay-members",
        "overlay-factor",
        "overlay-survivors-median-wealth",
        "overlay-net-gain-all",
    ];
    let median = |row: &Table| Figure::of(row, "p50", 1);
    let gain = |row: &Table| Figure::of(row, "net_gain", 2).with_error();
    let grid = Grid::headed(1, &header, lang).with_rows(factors.rows().zip(last.rows()).map(
        |(row, end)| {
            let [members, factor] = [("members", 0), ("factor", 6)]
                .map(|(column, decimals)| Figure::of(&row, column, decimals));
            cells![row.text("cohort"), members, factor, median(&end), gain(&end)]
        },
    ));
    let [medians, gains] = [&median as &dyn Fn(&Table) -> Figure, &gain].map(|figure| {
        let named = Vec::from_iter(last.rows().map(|row| (row.text("cohort"), figure(&row))));
        words::across(lang, &named, |own| own.said(lang))
    });
    let finding = say!(lang, "overlay-chart", years, across = medians);
    let mut chart =
        Chart::new(&finding, lang.label("page-years-start"), lang.label("page-per-100-staked"))
            .reaching_zero()
            .noting(words::median_caption(lang));
    for (name, rows) in wealth.groups("cohort") {
        chart.band(&name, &rows, "year", ["p5", "p50", "p95"], lang);
    }
    let wound_up = match Figure::of(&last, "wound_up", 1).percent() {
        none if none.value == 0.0 => say!(lang, "overlay-never-wound-up"),
        share => say!(lang, "overlay-runs-fund-wound", wound_up = share.said(lang)),
    };
    Brief {
        sentences: vec![
            format!("{finding}."),
            say!(lang, "overlay-gain", across = gains),
            wound_up,
        ],
        chart: Some(chart),
        grid,
        caption: vec![say!(lang, "overlay-table-shows-cohort", horizon = years)],
        ..Brief::default()
    }
}

pub fn page(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let mut sections = Vec::new();
    let replay = source.table("replay")?;
    let charges = source.table("break_even")?;
    if !replay.is_empty() {
        let mut chart = Chart::new(
            lang.label("overlay-survivors-wealth"),
            lang.label("page-years-start"),
            lang.label("page-money"),
        );
        replay.groups("cohort").iter().for_each(|(name, rows)| {
            chart.line(name, &rows.numbers("year"), &rows.numbers("wealth"))
        });
        sections.push(Section::new(words::replay_title(lang)).with(chart));
    }
    if !charges.is_empty() {
        let share = lang.label("overlay-share-risky-asset");
        let charge = lang.label("overlay-yearly-charge");
        let mut chart = Chart::new(lang.label("overlay-break-even-charge"), share, charge);
        for (_, rows) in charges.groups("members") {
            let name = say!(lang, "count-members", count = rows.number("members"));
            chart.line(
                &name,
                &percents(&rows.numbers("risky_share")),
                &percents(&rows.numbers("charge")),
            );
        }
        let text = lang.label("overlay-mortality-linked-fund");
        sections
            .push(Section::new(lang.label("overlay-against-insured-fund")).with(text).with(chart));
    }
    Ok(Page {
        title: lang.label("overlay-title").into(),
        briefs: vec![brief(source, &source.table("factors")?, &source.table("wealth")?)],
        sections,
        ..Page::default()
    })
}
