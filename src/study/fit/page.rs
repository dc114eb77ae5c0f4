//! The report of a fit: its parameters, its residuals and its forecast.

use super::printed;
use crate::error::Result;
use crate::messages::{Language, say};
use crate::report::words::{age_axis, year_axis};
use crate::report::{Brief, Chart, Figure, Grid, Page, Reporter, Section, Source, Style, cells};
use crate::table::Table;

/// A deviance of more than this for each degree of freedom is clearly more than chance gives.
const OVERDISPERSED: f64 = 1.5;
/// The brief is about the forecast for this many years after the last one fitted.
const YEARS_AHEAD: usize = 30;

pub const REPORTER: Reporter = Reporter {
    has_market: false,
    ..Reporter::new(page, |_, lang| vec![say!(lang, "left-out-of-a-fit")])
};

/// Up to four fitted ages, from 65 if there is room.
fn charted_ages(fit: &Table) -> Vec<f64> {
    let [first, last] = ["first_age", "last_age"].map(|column| fit.number(column));
    let usual: Vec<f64> =
        [65.0, 75.0, 85.0, 95.0].into_iter().filter(|age| (first..=last).contains(age)).collect();
    if usual.len() >= 2 { usual } else { vec![first, last] }
}

/// One age's death rate in the last year fitted, and its forecast.
struct Outlook {
    age: f64,
    years: [f64; 2],
    per_1000: Figure,
    /// The forecast's 5th, 50th and 95th percentile, as shares of that rate.
    shares: [Figure; 3],
}

impl Outlook {
    fn at(age: f64, forecast: &Table) -> Self {
        let rows = forecast.filter("measure", "q").filter("age", age);
        let then = rows.take(&[YEARS_AHEAD]);
        let share = |column| Figure::exact(then.number(column) / rows.number("p50"), 0).percent();
        Self {
            age,
            years: [&rows, &then].map(|own| own.number("year")),
            per_1000: Figure::exact(1000.0 * rows.number("p50"), 1),
            shares: ["p5_uncertain_drift", "p50", "p95_uncertain_drift"].map(share),
        }
    }

    fn sentence(&self, lang: Language) -> String {
        let Self { age, years: [first, year], .. } = self;
        let [low, middle, high] = self.shares.map(|share| share.said(lang));
        say!(
            lang,
            "fit-forecast-at-age",
            age,
            first,
            q = self.per_1000.said(lang),
            year,
            middle,
            low,
            high
        )
    }
}

fn brief(lang: Language, fit: &Table, residuals: &Table, forecast: &Table) -> Brief {
    let outlooks =
        Vec::from_iter(charted_ages(fit).into_iter().map(|age| Outlook::at(age, forecast)));
    let [youngest, oldest] = [&outlooks[0], &outlooks[outlooks.len() - 1]];
    let [first, year] = youngest.years;
    let mut sentences = vec![youngest.sentence(lang), oldest.sentence(lang)];
    let freedom = fit.number("cells") - fit.number("parameters");
    let dispersion = fit.number("deviance") / freedom;
    if freedom > 0.0 && dispersion > OVERDISPERSED {
        sentences.push(say!(lang, "fit-overdispersed", times = lang.number(dispersion, 1)));
    }
    let title = say!(
        lang,
        "fit-chart",
        age = youngest.age,
        year,
        first,
        share = youngest.shares[1].said(lang)
    );
    let header = [say!(lang, "fit-rate-then", first), say!(lang, "fit-share-later", year, first)];
    let row = |own: &Outlook| {
        let [low, middle, high] = own.shares;
        cells![lang.plain(own.age), own.per_1000, middle, [low, high]]
    };
    let grid = Grid::new(
        1,
        &[lang.label("column-age"), &header[0], &header[1], lang.label("bearing-nine-in-ten")],
    );
    Brief {
        sentences,
        chart: Some(death_rates(lang, &title, fit, residuals, forecast)),
        grid: grid.with_rows(outlooks.iter().map(row)),
        ..Brief::default()
    }
}

fn by_age(lang: Language, parameters: &Table) -> Vec<Chart> {
    let chart = |(name, title): (&str, &str)| {
        let rows = parameters.filter("parameter", name);
        let mut chart = Chart::new(title, age_axis(lang), name).neutral().finely();
        chart.line(name, &rows.numbers("age"), &rows.numbers("value"));
        (!rows.is_empty()).then_some(chart)
    };
    [("a", lang.label("fit-a")), ("b", lang.label("fit-b"))].into_iter().filter_map(chart).collect()
}

fn period_index(lang: Language, name: &str, fitted: &Table, forecast: &Table) -> Chart {
    let title = say!(lang, "fit-index", name);
    let mut chart = Chart::new(&title, year_axis(lang), name).neutral().finely();
    chart.line(lang.label("fit-fitted"), &fitted.numbers("year"), &fitted.numbers("value"));
    chart.band(lang.label("fit-steps-alone"), forecast, "year", ["p5", "p50", "p95"], lang);
    let wide = ["p5_uncertain_drift", "p50", "p95_uncertain_drift"];
    chart.band(lang.label("fit-uncertain-drift"), forecast, "year", wide, lang);
    chart
}

fn residual_map(lang: Language, fit: &Table, residuals: &Table) -> Chart {
    let span = |first: &str, last: &str| -> Vec<f64> {
        (fit.number(first) as i32..=fit.number(last) as i32).map(f64::from).collect()
    };
    let ages = span("first_age", "last_age");
    let years = span("first_year", "last_year");
    let mut map = vec![vec![f64::NAN; years.len()]; ages.len()];
    let [age, year, residual] = ["age", "year", "residual"].map(|name| residuals.numbers(name));
    for row in 0..residuals.len() {
        map[(age[row] - ages[0]) as usize][(year[row] - years[0]) as usize] = residual[row];
    }
    let mut chart = Chart::new(lang.label("fit-residuals"), year_axis(lang), age_axis(lang));
    chart.signed_heat(lang.label("fit-residual"), &years, &ages, &map);
    chart
}

fn death_rates(
    lang: Language,
    title: &str,
    fit: &Table,
    residuals: &Table,
    forecast: &Table,
) -> Chart {
    let per_1000 = |rows: Table, columns: &[&str]| {
        let factors = vec![1000.0; rows.len()];
        rows.scaled(columns, &factors)
    };
    let mut chart = Chart::new(title, year_axis(lang), lang.label("fit-per-1000"))
        .log_y()
        .noting(lang.label("fit-forecast-caption"));
    for (place, age) in charted_ages(fit).into_iter().enumerate() {
        let name = say!(lang, "fit-at-age", age);
        let past = per_1000(residuals.filter("age", age), &["q", "fitted_q"]);
        let columns = ["p5_uncertain_drift", "p50", "p95_uncertain_drift"];
        let future = per_1000(forecast.filter("measure", "q").filter("age", age), &columns);
        chart.in_one_style(Style::in_turn(place), |chart| {
            chart.dots(&name, &past.numbers("year"), &past.numbers("q"));
            chart.line(&name, &past.numbers("year"), &past.numbers("fitted_q"));
            chart.band(&name, &future, "year", columns, lang);
        });
    }
    chart
}

fn page(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let fit = source.table("fit")?;
    let parameters = source.table("parameters")?;
    let residuals = source.table("residuals")?;
    let forecast = source.table("forecast")?;

    let figures = Grid::headed(2, &["fit-measure", "page-value"], lang)
        .with_rows(printed::lines(&fit, lang).into_iter().map(|[name, value]| cells![name, value]));
    let mut charts = by_age(lang, &parameters);
    for (name, rows) in forecast.groups("measure").iter().filter(|group| group.0 != "q") {
        charts.push(period_index(lang, name, &parameters.filter("parameter", name), rows));
    }
    let formula = say!(lang, "fit-formula", model = fit.text("model"), link = fit.text("link"));
    let of_parameters = Section::new(lang.label("fit-parameters-title")).with(formula);
    Ok(Page {
        title: say!(lang, "fit-title", name = say!(lang, "fit-name", model = fit.text("model"))),
        briefs: vec![brief(lang, &fit, &residuals, &forecast)],
        sections: vec![
            Section::new(lang.label("fit-how-well")).with(figures),
            charts.into_iter().fold(of_parameters, Section::with),
            Section::new(lang.label("fit-residuals-title"))
                .with(lang.label("fit-residuals-caption"))
                .with(residual_map(lang, &fit, &residuals)),
        ],
        ..Page::default()
    })
}
