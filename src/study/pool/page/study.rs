//! The report of a pool study.

use super::answer::Answer;
use super::units::{self, Units};
use super::{
    MOST_VIEWS, bearing, fairness, fans, launch, names, pool, population, products, scorecard,
    views,
};
use crate::error::Result;
use crate::messages::say;
use crate::report::selection::RowSelection;
use crate::report::words::age_axis;
use crate::report::{Chart, Content, Figure, Page, Section, Source};
use crate::table::Table;

/// A table's rows for each retiree in turn.
pub fn by_retiree(table: &Table) -> Vec<Table> {
    table.groups("retiree").into_iter().map(|group| group.1).collect()
}

fn sources(source: &Source, table: &Table) -> Section {
    let lang = source.lang;
    let names = [
        lang.label("pool-own-capital"),
        lang.label("pool-investment-return"),
        lang.label("pool-survivor-credits"),
    ];
    let mut section = Section::new(lang.label("pool-where-payouts-come"))
        .with(lang.label("pool-tontines-mean-payout"));
    for (name, rows) in table.groups("strategy") {
        let label = say!(lang, "pool-sources-chart", label = names::strategy(source, &name));
        let retirees = by_retiree(&rows);
        let chart = |rows: &Table| {
            let mut chart =
                Chart::new(&label, age_axis(lang), &Units::of(source, rows).income_axis())
                    .neutral();
            for ((_, part), name) in rows.groups("source").iter().zip(names) {
                chart.bars(name, &part.numbers("age"), &part.numbers("mean"));
            }
            chart
        };
        let totals = |rows: &Table| {
            let units = Units::of(source, rows);
            let said = |sum: f64| units.money(Figure::exact(sum, 0).roughly());
            let age = rows.texts("age").pop().unwrap_or_default();
            let last = rows.filter("age", &age).numbers("cumulative");
            let parts: Vec<String> = names
                .iter()
                .zip(last)
                .map(|(name, sum)| format!("{} {}", name.to_lowercase(), said(sum)))
                .collect();
            say!(lang, "pool-sources-in-all", age, parts = parts.join(", "))
        };
        section =
            section.with_each(retirees.iter().map(chart)).with_each(retirees.iter().map(totals));
    }
    section
}

fn risk(source: &Source, variance: &Table, scorecard: &Table) -> Section {
    let lang = source.lang;
    let name = variance.text("strategy");
    let runs = lang.exact(variance.number("compared_runs"));
    let label = names::strategy(source, &name);
    let causes = [
        lang.label("pool-markets"),
        lang.label("pool-systematic-mortality"),
        lang.label("pool-size-risk"),
    ];
    let chart = |rows: Table| {
        let title = say!(lang, "pool-variance-title", label);
        let mut chart =
            Chart::new(&title, age_axis(lang), lang.label("pool-share-variance")).neutral();
        for (column, cause) in
            ["market", "systematic_mortality", "pool_size"].into_iter().zip(causes)
        {
            let shares: Vec<f64> = rows
                .numbers(column)
                .iter()
                .zip(rows.numbers("variance"))
                .map(|(part, all)| 100.0 * part / all)
                .collect();
            chart.bars(cause, &rows.numbers("age"), &shares);
        }
        rows.numbers("variance").iter().any(|&variance| variance > 1e-20).then_some(chart)
    };
    let within = lang.exact_percent(source.setting("/yardstick/within"));
    let age = source.setting("/yardstick/to_age");
    let stability = |row: Table| {
        let share =
            Some(Figure::of(&row, "stability", 1).percent()).filter(|own| !own.value.is_nan())?;
        Some(say!(lang, "pool-stability", share = share.said(lang), age, within))
    };
    Section::new(lang.label("pool-where-risk-comes"))
        .with(say!(lang, "pool-first-runs-repeated", runs))
        .with_some(by_retiree(&variance.filter("strategy", &name)).into_iter().map(chart))
        .with_some(by_retiree(&scorecard.filter("strategy", &name)).into_iter().map(stability))
}

/// The page of as many retirees as fit, each with all the strategies.
pub fn page(source: &Source) -> Result<Page> {
    let views = views::all(source.results)?;
    let retirees = views.chunk_by(|a, b| a.0 == b.0).count();
    let strategies = views.len().div_ceil(retirees.max(1)).max(1);
    let drawn = (MOST_VIEWS / strategies).clamp(1, retirees.max(1));
    let views = views::first(&views, drawn * strategies);
    let selection = RowSelection { views: Some(&views), ..source.selection };
    let mut page = of_selection(&Source { selection, ..*source })?;
    if drawn < retirees {
        page.left_out.push(say!(source.lang, "pool-retirees-left-out", drawn, retirees));
    }
    Ok(page)
}

fn of_selection(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let summary = units::table(source, "summary")?;
    let scores = units::table(source, "scorecard")?;
    let retirees = by_retiree(&scores);
    let summaries = by_retiree(&summary);
    let first = retirees.first().cloned().unwrap_or_default();
    let strategies = first.texts("strategy");
    // Not every retiree has rows in these tables.
    let of_each = |table: Table| {
        Vec::from_iter(retirees.iter().map(|own| table.filter("retiree", own.text("retiree"))))
    };
    let changes = of_each(source.table("changes")?);
    let years = source.table("years")?;
    let launch_matters = launch::matters(source, &years);
    let launch = |(summary, changes)| {
        launch::of(source, &years, summary, changes).filter(|_| launch_matters)
    };
    let launches: Vec<_> = summaries.iter().zip(&changes).map(launch).collect();

    let ranks = of_each(source.table("ranking")?);
    let answers = Vec::from_iter(
        retirees.iter().zip(&summaries).map(|(own, rows)| Answer::new(source, own, rows)),
    );
    let mut in_full = Section::new(lang.label("answer-title"));
    for (view, answer) in answers.iter().enumerate() {
        in_full.blocks.extend(answer.whole_table().map(|content| (Some(view), content)));
    }
    let mut sections = vec![products::section(source, &strategies), in_full];
    sections.extend(scorecard::sections(source, &retirees, &summaries, &ranks, &years));
    sections.extend(launch::section(source, &launches));
    sections.push(fans::section(source, &summaries, &strategies));
    let parts = units::table(source, "sources")?;
    let variance = source.table("variance")?;
    let audit = source.table("fairness")?;
    sections.extend(bearing::section(source, &changes, &of_each(source.table("insurer")?)));
    if !parts.is_empty() {
        sections.push(sources(source, &parts));
    }
    sections.extend(pool::section(source, &[(lang.label("pool-mean-5th-95th").into(), years)]));
    if !variance.is_empty() {
        sections.push(risk(source, &variance, &scores));
    }
    if !audit.is_empty() {
        sections.push(fairness::section(source, &[(String::new(), audit)]));
    }

    let runs = say!(lang, "count-runs", runs = source.setting("/runs"));
    let heading =
        say!(lang, "pool-scorecard-headline", units = Units::of(source, &first).caption(), runs);
    let mut printed = Vec::from_iter(answers.iter().take(1).flat_map(Answer::whole_table));
    printed.extend([heading.into(), scorecard::short(source, &first).into()]);
    printed.extend(
        launches.first().and_then(Option::as_ref).map(|own| Content::from(own.finding.as_str())),
    );
    let mut page = Page {
        title: lang.label("pool-title").into(),
        selector: (
            lang.label("page-retiree").into(),
            retirees.iter().map(|rows| names::retiree(source, rows)).collect(),
        ),
        briefs: answers.iter().zip(&ranks).map(|(answer, ranks)| answer.brief(ranks)).collect(),
        sections,
        printed,
        ..Page::default()
    };
    match population::of(source)? {
        Some((_, sections)) if source.is_about_household => page.sections.extend(sections),
        Some((brief, sections)) => {
            page.open_with(brief, lang.label("compare-for-a-household"));
            page.sections.splice(0..0, sections);
            page.title = lang.label("population-page-title").into();
        }
        None => {}
    }
    Ok(page)
}
