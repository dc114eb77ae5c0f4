//! The report of a study of optimal withdrawals.

use serde_json::Value as Json;

use crate::error::Result;
use crate::messages::{Language, say};
use crate::report::caveats::stresses;
use crate::report::{Brief, Chart, Figure, Grid, Page, Section, Source, cells, words};
use crate::table::Table;

/// Heat maps show wealth up to this multiple of the starting wealth, in this many rows.
const HEAT_REACH: f64 = 3.0;
const HEAT_ROWS: usize = 120;

/// Whether the policies have a tontine, and whether the constant mixes do.
fn tontines(source: &Source) -> [bool; 2] {
    let policies = source.scenario["tontine"]["enabled"] == true;
    [policies, policies && source.scenario["constant_mix"]["tontine"] == true]
}

fn label(source: &Source, row: &Table) -> String {
    let lang = source.lang;
    let [policies, mixes] = tontines(source);
    let (name, has_tontine) = match row.text("strategy").as_str() {
        "constant" => {
            let stocks = lang.exact_percent(row.number("stocks"));
            (say!(lang, "optimal-constant-mix", stocks), mixes)
        }
        _ => (format!("κ = {}", lang.exact(row.number("kappa"))), policies),
    };
    name + match has_tontine {
        true => lang.label("optimal-tontine"),
        false if policies => lang.label("optimal-no-tontine"),
        false => "",
    }
}

fn grid(source: &Source, rows: &Table) -> Grid {
    let header = [
        "page-strategy",
        "optimal-mean-withdrawal",
        "optimal-expected-shortfall",
        "optimal-median-final-wealth",
        "optimal-ends-debt",
    ];
    Grid::headed(1, &header, source.lang).with_rows(rows.rows().map(|row| {
        let figure =
            |column: &str, decimals: usize| Figure::of(&row, column, decimals).with_error();
        cells![
            label(source, &row),
            figure("mean_withdrawal", 2),
            figure("expected_shortfall", 1),
            figure("median_final_wealth", 1),
            figure("debt_probability", 1).times(100.0),
        ]
    }))
}

fn findings(source: &Source, own: &Table) -> Vec<String> {
    let lang = source.lang;
    let optimal = own.filter("strategy", "optimal");
    let tail = lang.exact_percent(source.setting("/objective/tail"));
    let said = |lead: &str, rows: &Table, gap: &str| {
        // A result of revision 1 has no paired errors to rank by.
        let leaders = rows.has(gap).then(|| words::leaders(rows, gap, source.setting("/runs")));
        let leaders = leaders.filter(|leaders| !leaders.is_empty())?;
        let names: Vec<String> = leaders.rows().map(|row| label(source, &row)).collect();
        let names = words::one_of(lang, &names);
        let [withdrawal, shortfall] = ["mean_withdrawal", "expected_shortfall"]
            .map(|column| words::money(&leaders, column).said(lang));
        Some(say!(
            lang,
            "optimal-leader",
            lead,
            names,
            count = leaders.len(),
            withdrawal,
            shortfall,
            tail
        ))
    };
    let constant = own.filter("strategy", "constant");
    let boldest = lang.label("optimal-boldest-policy");
    let safest = lang.label("optimal-safest-policy");
    let safest_mix = lang.label("optimal-safest-constant-strategy");
    let leads = [
        said(boldest, &optimal, "withdrawal_below_highest").filter(|_| optimal.len() > 1),
        said(safest, &optimal, "shortfall_below_highest"),
        said(safest_mix, &constant, "shortfall_below_highest"),
    ];
    leads.into_iter().flatten().collect()
}

fn caveats(source: &Source, own: &Table) -> Vec<String> {
    let lang = source.lang;
    let optimal = own.filter("strategy", "optimal");
    let has_both = !optimal.is_empty() && optimal.len() < own.len();
    let top = source.setting("/grid/highest") * source.setting("/retiree/wealth");
    let is_near_top = optimal.numbers("w_star").iter().any(|&w_star| w_star > 0.6 * top);
    let caveats = [
        (has_both && tontines(source) == [true, false])
            .then(|| say!(lang, "optimal-unlike-comparison")),
        is_near_top.then(|| say!(lang, "optimal-grid-too-low")),
    ];
    caveats.into_iter().flatten().collect()
}

/// Reward against risk in each of the `tests`. The title is about the first.
fn frontier(source: &Source, tests: &[(String, Table)]) -> Chart {
    let lang = source.lang;
    let own = &tests[0].1;
    let [safest, boldest] = ["expected_shortfall", "mean_withdrawal"]
        .map(|column| words::extreme(own, column, 1.0).unwrap_or_default());
    let [least, most] =
        [&safest, &boldest].map(|row| words::money(row, "mean_withdrawal").said(lang));
    let [best, worst] =
        [&safest, &boldest].map(|row| words::money(row, "expected_shortfall").said(lang));
    let title = match least == most {
        true => say!(lang, "optimal-chart-level", most, best),
        false => say!(lang, "optimal-chart", least, most, best, worst),
    };
    let [x, y] = ["optimal-expected-shortfall-final", "optimal-mean-yearly-withdrawal"]
        .map(|id| lang.label(id));
    let mut chart = Chart::new(&title, x, y);
    let constant = match tontines(source) {
        [true, false] => lang.label("optimal-constant-no-tontine"),
        _ => lang.label("optimal-constant"),
    };
    for (test, rows) in tests {
        for (kind, rows) in rows.groups("strategy") {
            let name =
                if kind == "constant" { format!("{test}, {constant}") } else { test.clone() };
            let labels: Vec<String> = rows.rows().map(|row| label(source, &row)).collect();
            let [x, y] =
                ["expected_shortfall", "mean_withdrawal"].map(|column| rows.numbers(column));
            chart.points(&name, &x, &y, &labels, kind != "constant");
        }
    }
    chart
}

fn heat_map(
    source: &Source,
    policy: &Table,
    (column, scale): (&str, f64),
    title: &str,
    wealth_axis: &str,
) -> Chart {
    let wealth = policy.numbers("wealth");
    let controls = policy.numbers(column);
    let years = policy.numbers("year");
    let nodes = years.iter().take_while(|&&year| year == 0.0).count().max(1);
    let step = HEAT_REACH * source.setting("/retiree/wealth") / HEAT_ROWS as f64;
    let levels: Vec<f64> = (1..=HEAT_ROWS).map(|row| step * row as f64).collect();
    let row = |level: &f64| {
        let node =
            wealth[..nodes.min(wealth.len())].partition_point(|node| node < level).min(nodes - 1);
        controls.iter().skip(node).step_by(nodes).map(|control| scale * control).collect()
    };
    let mut chart = Chart::new(title, words::year_axis(source.lang), wealth_axis);
    chart.heat(
        title,
        &years.iter().copied().step_by(nodes).collect::<Vec<_>>(),
        &levels,
        &levels.iter().map(row).collect::<Vec<_>>(),
    );
    chart
}

fn policy_sections(source: &Source, policies: &Table, paths: &Table) -> [Section; 2] {
    let lang = source.lang;
    let policies = policies.groups("point");
    let share = lang.label("optimal-share-stocks-title");
    let withdrawal = lang.label("optimal-withdrawal");
    let money = lang.label("page-real-money");
    let maps = [
        (("withdrawal", 1.0), withdrawal, lang.label("optimal-wealth-before-withdrawal")),
        (("stock_share", 100.0), share, lang.label("optimal-wealth-after-withdrawal")),
    ];
    let controls = maps.into_iter().fold(
        Section::new(lang.label("optimal-policy")),
        |section, (control, title, axis)| {
            section.with_each(
                policies.iter().map(|policy| heat_map(source, &policy.1, control, title, axis)),
            )
        },
    );
    let measures = [
        ("wealth", lang.label("optimal-wealth"), money),
        ("withdrawal", withdrawal, money),
        ("stock_share", lang.label("optimal-share-stocks"), lang.label("optimal-share-wealth")),
    ];
    let followed = Section::new(lang.label("optimal-following")).with(words::median_caption(lang));
    let followed = measures.into_iter().fold(followed, |section, (measure, title, unit)| {
        section.with_each(paths.filter("measure", measure).groups("point").iter().map(
            |(_, rows)| {
                let mut chart = Chart::new(title, words::year_axis(lang), unit).showing(2);
                rows.groups("test").iter().for_each(|(test, rows)| {
                    chart.band(test, rows, "year", ["p5", "p50", "p95"], lang)
                });
                chart
            },
        ))
    });
    [controls, followed]
}

pub fn page(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let tests = source.table("frontier")?.groups("test");
    let policies = source.table("policies")?;
    let own = &tests[0].1;
    let chart = frontier(source, &tests);
    let mut sentences = findings(source, own);
    sentences.extend(sentences.is_empty().then(|| format!("{}.", chart.title)));
    let brief = Brief {
        subject: Vec::new(),
        sentences,
        chart: Some(chart),
        grid: grid(source, own),
        caption: vec![say!(
            lang,
            "optimal-caption",
            tail = lang.exact_percent(source.setting("/objective/tail"))
        )],
        caveats: caveats(source, own),
    };
    let tested = |(test, rows): &(String, Table)| {
        Section::new(&say!(lang, "optimal-test", test)).with(grid(source, rows))
    };
    let mut sections = Vec::from_iter(tests[1..].iter().map(tested));
    if !policies.is_empty() {
        sections.extend(policy_sections(source, &policies, &source.table("paths")?));
    }
    Ok(Page {
        title: lang.label("optimal-title").into(),
        selector: (
            lang.label("optimal-policy-shown").into(),
            own.filter("strategy", "optimal").rows().map(|row| label(source, &row)).collect(),
        ),
        printed: vec![brief.grid.clone().into()],
        briefs: vec![brief],
        sections,
        ..Page::default()
    })
}

/// The policies may be tested in pools with stresses of their own.
pub fn stresses(scenario: &Json, lang: Language) -> Vec<String> {
    let mut lines = stresses::of(scenario, lang);
    for (name, test) in scenario["tests"].as_object().into_iter().flatten() {
        let in_pool = stresses::of(&test["group_gain"]["scenario"], lang);
        lines.extend(in_pool.into_iter().map(|line| say!(lang, "caveat-in-test", name, line)));
    }
    lines
}
