//! A settlement's report: the reconciliation, the change in pensions, and deaths against those expected.

use serde_json::Value as Json;

use super::statements::CHANGES;
use super::{check, sheets};
use crate::contract::Sharing;
use crate::describe;
use crate::error::Result;
use crate::messages::{Language, say};
use crate::report::caveats::borrowed;
use crate::report::words::column_name;
use crate::report::{Brief, Cell, Chart, Figure, Grid, Page, Reporter, Section, Source, cells};
use crate::scenario::built_in;
use crate::table::Table;

pub const REPORTER: Reporter = Reporter {
    sheets: sheets::all,
    stresses: |_, _| Vec::new(),
    borrowed,
    has_market: false,
    ..Reporter::new(page, |_, lang| vec![say!(lang, "left-out-of-a-settlement")])
};

/// A real pool's terms are its own, even where a figure equals one of ours, unless they come from a built-in scenario.
fn borrowed(scenario: &Json, lang: Language) -> Vec<String> {
    let is_its_base = |own: &(_, &str)| scenario["description"] == built_in::description(own.1);
    if built_in::ALL.iter().any(is_its_base) { borrowed::of(scenario, lang) } else { Vec::new() }
}

/// What the factor in one of the [`CHANGES`] stands for.
pub fn cause_of(column: &str, lang: Language) -> String {
    say!(lang, "settle-cause", column)
}

/// Where an `actual` figure stands to the `range` that chance allows.
fn standing(actual: f64, [low, high]: [f64; 2]) -> &'static str {
    match () {
        () if actual < low => "below",
        () if actual > high => "above",
        () => "within",
    }
}

pub fn deaths_sentence([actual, expected]: [f64; 2], range: [f64; 2], lang: Language) -> String {
    let [low, high] = range.map(|end| lang.number(end, 0));
    let (count, expected) =
        (lang.number(actual, 0), lang.number(expected, if expected < 1.0 { 2 } else { 1 }));
    say!(
        lang,
        "settle-deaths",
        actual = actual as usize,
        count,
        expected,
        low,
        high,
        standing = standing(actual, range)
    )
}

/// The `settlement` table's one row, and how to say its money.
struct Totals<'a> {
    source: &'a Source<'a>,
    row: Table,
    decimals: usize,
    lang: Language,
}

impl Totals<'_> {
    fn amount(&self, amount: f64) -> Figure {
        Figure::exact(amount, self.decimals)
    }

    fn money(&self, amount: f64) -> String {
        format!("{} {}", self.row.text("currency"), self.lang.number(amount, self.decimals))
            .trim()
            .into()
    }

    fn count(&self, column: &str) -> String {
        self.lang.number(self.row.number(column), 0)
    }

    /// From opening to closing, each line with its sign. The brief puts heirs and leavers on one line,
    /// and leaves out lines of nothing.
    fn lines(&self, row: &Table, is_brief: bool) -> Vec<(&'static str, f64)> {
        let of = |column: &str| row.number(column);
        let mut lines = vec![
            ("settle-in-force", of("opening") - of("premiums")),
            ("settle-premiums", of("premiums")),
            ("statement-payout", -of("payout")),
            ("column-investment_return", of("investment_return")),
            ("statement-fee", -of("fee")),
            ("column-forfeited", -of("forfeited")),
            ("column-survivor_credit", of("survivor_credit")),
        ];
        if is_brief {
            lines.push(("settle-heirs-and-leavers", -of("bequest") - of("surrendered")));
        } else {
            lines.extend([
                ("statement-bequest", -of("bequest")),
                ("column-surrendered", -of("surrendered")),
            ]);
        }
        lines.push(("column-insurer_gain", -of("insurer_gain")));
        lines.retain(|line| !is_brief || line.1 != 0.0);
        lines.push(("statement-closing", of("closing")));
        lines.extend((!is_brief).then(|| ("column-unexplained", of("unexplained"))));
        lines
    }

    /// The whole pool's lines, and then those of each of some `groups`.
    fn reconciliation(&self, groups: &Table, is_brief: bool) -> Grid {
        let (lang, currency) = (self.lang, self.row.text("currency"));
        let all = say!(lang, "settle-whole-pool", currency, has_currency = !currency.is_empty());
        let lines = self.lines(&self.row, is_brief);
        let mut grid = Grid::new(1, &["", &all]).with_rows(
            lines.into_iter().map(|(id, amount)| cells![lang.label(id), self.amount(amount)]),
        );
        for group in groups.rows().filter(|_| groups.len() > 1) {
            let product =
                describe::payout_option(self.source.scenario, &group.text("payout_option"));
            let name = say!(lang, "settle-group", product, fund = group.text("fund"));
            grid.add_column(
                &name,
                self.lines(&group, false).into_iter().map(|line| self.amount(line.1)),
            );
        }
        grid
    }

    fn sharing_sentence(&self) -> String {
        let (lang, forfeited) = (self.lang, self.row.number("forfeited"));
        if forfeited == 0.0 {
            return say!(lang, "settle-nothing-forfeited");
        }
        let gain = self.row.number("group_gain");
        let (has_gain, gain) = (!gain.is_nan(), lang.number(gain, 2));
        say!(lang, "settle-forfeited", forfeited = self.money(forfeited), gain, has_gain)
    }

    /// The sentence and the chart on the pensions that go on, unless none does.
    fn change(&self) -> Option<(String, Chart)> {
        let (lang, factors) = (self.lang, CHANGES.map(|column| self.row.number(column)));
        let whole = Some(factors.iter().product::<f64>()).filter(|whole| !whole.is_nan())?;
        let said = |factor: f64| Figure::exact(factor - 1.0, 1).percent().signed().said(lang);
        let [terms, returns, deaths, table] = factors.map(said);
        let (whole, year) = (said(whole), self.row.number("year") + 1.0);
        let [has_terms, has_table] = [0, 3].map(|at| (factors[at] - 1.0).abs() >= 5e-4);
        let sentence = say!(
            lang,
            "settle-change",
            year,
            whole,
            returns,
            deaths,
            table,
            terms,
            has_table,
            has_terms
        );
        let title = say!(lang, "settle-change-chart", whole);
        let mut chart = Chart::new(&title, lang.label("settle-change-axis"), "").neutral();
        let names = CHANGES.map(|column| column_name(column, lang));
        chart.lying_bars(&title, &names, &factors.map(|factor| 100.0 * (factor - 1.0)), &[]);
        Some((sentence, chart))
    }

    fn check_sentence(&self) -> Option<String> {
        let settle = &self.source.scenario["settle"];
        let tolerance = describe::magnitude(&settle["tolerance"], self.source.scenario);
        let tolerance = self.money(tolerance.filter(|_| !settle["check"].is_null())?);
        let (agree, count) = (self.row.number("differing") == 0.0, self.count("differing"));
        Some(say!(self.lang, "settle-check", agree, count, tolerance))
    }

    fn brief(&self, experience: &Table) -> Brief {
        let lang = self.lang;
        let [money, people] = [0, 1].map(|row| experience.take(&[row]));
        let range = |row: &Table| ["low", "high"].map(|end| row.number(end));
        let [actual, expected] = ["actual", "expected"].map(|name| money.number(name));
        let [low, high] = range(&money).map(|end| {
            Figure::exact(end, if end == 0.0 { 0 } else { self.decimals })
                .known_to(end / 1e3)
                .said(lang)
        });
        let by_amount = say!(
            lang,
            "settle-deaths-by-amount",
            actual = self.money(actual),
            expected = self.money(expected),
            low,
            high,
            standing = standing(actual, range(&money))
        );
        let by_number = deaths_sentence(
            ["actual", "expected"].map(|name| people.number(name)),
            range(&people),
            lang,
        );
        let deaths = if money.number("exposed") > 0.0 {
            format!("{by_number} {by_amount}")
        } else {
            by_number
        };
        let (change, chart) = self.change().unzip();
        let [households, joined, ended, bereaved, left] =
            ["households", "joined", "ended", "bereaved", "left"].map(|column| self.count(column));
        let counts = say!(lang, "settle-households", households, joined, ended, bereaved, left);
        let late = (self.row.number("reported_late") > 0.0).then(|| {
            let owed = self.money(self.row.number("owed"));
            say!(lang, "settle-reported-late", count = self.count("reported_late"), owed)
        });
        let own_balances =
            (self.row.number("has_own_balances") == 1.0).then(|| say!(lang, "settle-own-balances"));
        Brief {
            subject: [counts].into_iter().chain(self.check_sentence()).collect(),
            sentences: [Some(self.sharing_sentence()), change, Some(deaths)]
                .into_iter()
                .flatten()
                .collect(),
            chart,
            grid: self.reconciliation(&Table::default(), true),
            caption: vec![say!(lang, "settle-adds-up")],
            caveats: late.into_iter().chain(own_balances).collect(),
        }
    }

    /// How any household's credit can be worked out again.
    fn method(&self) -> String {
        let rule = self.source.scenario["pool"]["sharing"].as_str().unwrap_or_default();
        let pools_balances = Sharing::named(rule).is_some_and(|rule| rule.pools_balances);
        let claims = self.lang.number(self.row.number("claim"), 2);
        let rate = self.lang.number(self.row.number("credit_per_claim"), 12);
        say!(self.lang, "settle-method", rule, claims, rate, pools_balances)
    }
}

fn deaths_by_group(experience: &Table, lang: Language) -> Grid {
    let line = |row: Table| -> Vec<Cell> {
        let figure = |column: &str, decimals| Figure::exact(row.number(column), decimals);
        let [sex, ages] = ["sex", "age_band"].map(|column| column_name(&row.text(column), lang));
        let range = [figure("low", 0), figure("high", 0)];
        cells![sex, ages, figure("exposed", 0), figure("actual", 0), figure("expected", 2), range]
    };
    let header = [
        "column-sex",
        "column-age_band",
        "column-people",
        "column-deaths",
        "column-expected",
        "settle-by-chance",
    ];
    Grid::headed(2, &header, lang)
        .with_rows(experience.filter("measure", "deaths").rows().map(line))
}

fn page(source: &Source) -> Result<Page> {
    let (lang, row) = (source.lang, source.table("settlement")?);
    let totals = Totals { source, decimals: row.number("decimals") as usize, row, lang };
    let (experience, differences) = (source.table("experience")?, source.table("check")?);
    let mut sections = vec![
        Section::new(lang.label("sheet-reconciliation"))
            .with(totals.reconciliation(&source.table("reconciliation")?, false))
            .with(totals.method()),
        Section::new(lang.label("sheet-experience"))
            .with(deaths_by_group(&experience, lang))
            .with(lang.label("settle-experience-caption")),
    ];
    if !differences.is_empty() {
        let (grid, caption) = check::grid(&differences, totals.decimals, lang);
        sections.insert(0, Section::new(lang.label("sheet-check")).with(grid).with(caption));
    }
    Ok(Page {
        title: say!(lang, "settle-title", year = totals.row.number("year")),
        briefs: vec![totals.brief(&experience)],
        sections,
        ..Page::default()
    })
}
