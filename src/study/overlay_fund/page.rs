//! The report of an overlay fund.

use crate::error::Result;
use crate::messages::say;
use crate::report::words::{self, percents, with_error};
use crate::report::{Chart, Content, Grid, Page, Section, Source};

pub fn page(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let factors = source.table("factors")?;
    let wealth = source.table("wealth")?;
    let years = lang.label("page-years-start");
    let staked = lang.label("page-per-100-staked");
    let horizon = source.setting("/years");
    let last = wealth.filter("year", horizon);
    let mut grid = Grid::new(
        1,
        &[
            lang.label("page-cohort"),
            lang.label("overlay-members"),
            lang.label("overlay-factor"),
            lang.label("overlay-survivors-median-wealth"),
            lang.label("overlay-net-gain-all"),
        ],
    );
    for (row, end) in factors.rows().zip(last.rows()) {
        let figures = [
            lang.number(row.number("members"), 0),
            lang.number(row.number("factor"), 6),
            lang.number(end.number("p50"), 1),
            with_error(lang, &end, "net_gain", 1.0, 2),
        ];
        grid.rows.push([&[row.text("cohort")][..], &figures].concat());
    }
    let wound_up = lang.percent(last.number("wound_up"), 1);
    let findings = Vec::from([
        say!(lang, "overlay-table-shows-cohort", horizon),
        say!(lang, "overlay-runs-fund-wound", wound_up),
    ]);
    let title = lang.label("overlay-survivors-wealth");
    let mut bands = Chart::new(title, years, staked).reaching_zero();
    wealth
        .groups("cohort")
        .iter()
        .for_each(|(name, rows)| bands.band(name, rows, "year", ["p5", "p50", "p95"], lang));
    let mut sections = vec![
        Section::new(words::findings_title(lang))
            .with(Content::Findings(findings.clone()))
            .with(grid.clone()),
        Section::new(lang.label("page-year-by-year")).with(words::median_caption(lang)).with(bands),
    ];
    let replay = source.table("replay")?;
    let charges = source.table("break_even")?;
    if !replay.is_empty() {
        let mut chart = Chart::new(title, years, lang.label("page-money"));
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
        summary: (findings.join("\n"), grid),
        sections,
        ..Page::default()
    })
}
