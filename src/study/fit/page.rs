//! The report of a fit: its parameters, its residuals and its forecast.

use super::printed;
use crate::error::Result;
use crate::messages::{Language, say};
use crate::report::words::{self, age_axis, year_axis};
use crate::report::{Chart, Content, Grid, Page, Reporter, Section, Source, Style};
use crate::table::Table;

/// A deviance of more than this for each degree of freedom is clearly more than chance gives.
const OVERDISPERSED: f64 = 1.5;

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

fn findings(lang: Language, fit: &Table, forecast: &Table) -> Vec<String> {
    let fall = |&age: &f64| {
        let rows = forecast.filter("measure", "q").filter("age", age);
        let then = rows.take(&[30]);
        let share = |column: &str| lang.percent(then.number(column) / rows.number("p50"), 0);
        say!(
            lang,
            "fit-forecast-at-age",
            age,
            first = rows.text("year"),
            q = lang.number(1000.0 * rows.number("p50"), 1),
            year = then.text("year"),
            middle = share("p50"),
            low = share("p5_uncertain_drift"),
            high = share("p95_uncertain_drift")
        )
    };
    let mut findings: Vec<String> = charted_ages(fit).iter().map(fall).collect();
    let freedom = fit.number("cells") - fit.number("parameters");
    let dispersion = fit.number("deviance") / freedom;
    if freedom > 0.0 && dispersion > OVERDISPERSED {
        findings.push(say!(lang, "fit-overdispersed", times = lang.number(dispersion, 1)));
    }
    findings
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

fn death_rates(lang: Language, fit: &Table, residuals: &Table, forecast: &Table) -> Chart {
    let per_1000 = |rows: Table, columns: &[&str]| {
        let factors = vec![1000.0; rows.len()];
        rows.scaled(columns, &factors)
    };
    let mut chart =
        Chart::new(lang.label("fit-rates"), year_axis(lang), lang.label("fit-per-1000")).log_y();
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

    let mut figures = Grid::new(2, &[lang.label("fit-measure"), lang.label("page-value")]);
    figures.rows = printed::lines(&fit, lang).into_iter().map(Vec::from).collect();
    let mut charts = by_age(lang, &parameters);
    for (name, rows) in forecast.groups("measure").iter().filter(|group| group.0 != "q") {
        charts.push(period_index(lang, name, &parameters.filter("parameter", name), rows));
    }
    let formula = say!(lang, "fit-formula", model = fit.text("model"), link = fit.text("link"));
    let of_parameters = Section::new(lang.label("fit-parameters-title")).with(formula);
    Ok(Page {
        title: say!(lang, "fit-title", name = say!(lang, "fit-name", model = fit.text("model"))),
        sections: vec![
            Section::new(words::findings_title(lang))
                .with(Content::Findings(findings(lang, &fit, &forecast)))
                .with(figures),
            charts.into_iter().fold(of_parameters, Section::with),
            Section::new(lang.label("fit-residuals-title"))
                .with(lang.label("fit-residuals-caption"))
                .with(residual_map(lang, &fit, &residuals)),
            Section::new(lang.label("fit-forecast-title"))
                .with(lang.label("fit-forecast-caption"))
                .with(death_rates(lang, &fit, &residuals, &forecast)),
        ],
        ..Page::default()
    })
}
