//! What a pool's sweep opens on: one retiree's pension in each case.

use super::prospects::{Prospects, later};
use super::{assumed, fans};
use crate::messages::say;
use crate::report::brief::MOST_ROWS;
use crate::report::selection::spread;
use crate::report::{Brief, Figure, Grid, Source, Style, cells, sweep, words};
use crate::table::Table;

/// The low pension is told at whichever of these ages the cases differ most, but ten years on at least.
const OLD_AGES: [f64; 3] = [75.0, 85.0, 100.0];

/// The age at which the cases' low pensions lie furthest apart, by their ratio.
fn telling_age(cases: &[Prospects]) -> f64 {
    let last =
        cases.iter().filter_map(|case| case.own.numbers("age").pop()).fold(f64::MAX, f64::min);
    let entry = cases.iter().map(|case| case.scores.number("entry_age")).fold(0.0, f64::max);
    let gap = |&age: &f64| {
        let lows = || cases.iter().map(|case| case.own.filter("age", age).number("p5"));
        (1.0 - lows().fold(f64::MAX, f64::min) / lows().fold(0.0, f64::max)).max(0.0)
    };
    let ages = OLD_AGES.map(|age| age.max(entry + 10.0).min(last));
    ages.into_iter().max_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(last)
}

fn sentences(source: &Source, cases: &[Prospects]) -> Vec<String> {
    let lang = source.lang;
    let units = &cases[0].units;
    let across = |figure: &dyn Fn(&Prospects) -> Figure, write: &dyn Fn(Figure) -> String| {
        words::across(
            lang,
            &Vec::from_iter(cases.iter().map(|own| (own.name.clone(), figure(own)))),
            write,
        )
    };
    let age = telling_age(cases);
    let low = |own: &Prospects| units.income(&own.own.filter("age", age), own.column("p5"));
    let lifetime = |own: &Prospects| own.score("lifetime_income");
    let money = |figure: Figure| units.money(figure);
    let mut sentences = vec![
        say!(
            lang,
            "sweep-first",
            across = across(&|own| own.score("first_payout"), &|own| units.in_full(own))
        ),
        say!(lang, "sweep-low", age, across = across(&low, &money)),
    ];
    if cases.iter().any(|own| !lifetime(own).value.is_nan()) {
        sentences.push(say!(lang, "sweep-lifetime", across = across(&lifetime, &money)));
    }
    sentences
}

fn grid(source: &Source, cases: &[Prospects]) -> (Grid, Vec<String>) {
    let lang = source.lang;
    let shown =
        Vec::from_iter(spread(cases.len(), MOST_ROWS).into_iter().map(|place| &cases[place]));
    let each = || shown.iter();
    let Prospects { units, own, .. } = &cases[0];
    let age = later(source, own).number("age");
    let mut grid = Grid::headed(1, &["sweep-case"], lang)
        .with_rows(each().map(|own| cells![own.name.as_str()]));
    let mut caption = vec![say!(
        lang,
        "answer-amounts",
        axis = units.income_axis(),
        is_money = units.are_money()
    )];
    grid.add_column(lang.label("answer-at-first"), each().map(|own| own.first_pension()));
    // Where the cases differ in the retiree's age, each has its figures at the first one's later age.
    let then = |own: &Prospects, column| match later(source, &own.own).number("age") == age {
        true => own.later_pension(column),
        false => units.income(&own.own.filter("age", age), own.column(column)),
    };
    grid.add_column(&say!(lang, "answer-later", age), each().map(|own| then(own, "p50")));
    grid.add_column(&say!(lang, "answer-later-low", age), each().map(|own| then(own, "p5")));
    caption.push(say!(lang, "answer-caption", age));
    grid.add_column(
        lang.label("pool-lifetime-income"),
        each().map(|own| own.score("lifetime_income")),
    );
    if each().any(|own| !own.score("stability").value.is_nan()) {
        grid.add_column(lang.label("page-stable"), each().map(|own| own.score("stability")));
        caption.push(stable_caption(source));
    }
    if shown.len() < cases.len() {
        caption.push(say!(lang, "sweep-some-cases", shown = shown.len(), cases = cases.len()));
    }
    (grid, caption)
}

pub fn stable_caption(source: &Source) -> String {
    let within = source.lang.exact_percent(source.setting("/yardstick/within"));
    say!(source.lang, "sweep-stable-caption", age = source.setting("/yardstick/to_age"), within)
}

/// `scores` and `payouts` are one retiree's rows under one strategy, in every case.
pub fn of(
    source: &Source,
    names: &[String],
    label: String,
    scores: &Table,
    payouts: &Table,
) -> Brief {
    let lang = source.lang;
    let by_case: std::collections::BTreeMap<_, _> = payouts.groups("case").into_iter().collect();
    let case = |row: Table| {
        let name = names[row.number("case") as usize - 1].clone();
        let payouts = by_case.get(&row.text("case")).cloned().unwrap_or_default();
        Prospects::new(source, row, &payouts).named(name)
    };
    let cases = Vec::from_iter(scores.rows().map(case));
    let (grid, caption) = grid(source, &cases);
    let drawn = spread(cases.len(), fans::OVERLAID).into_iter().enumerate();
    let drawn = Vec::from_iter(drawn.map(|(hue, place)| (&cases[place], Style::in_turn(hue))));
    let returns = Vec::from_iter(scores.rows().map(|row| assumed::of_retiree(source, &row)));
    let assumed = returns[0].as_ref().filter(|_| returns.iter().all(|own| *own == returns[0]));
    Brief {
        subject: [label].into_iter().chain(sweep::subject(source)).collect(),
        sentences: sentences(source, &cases),
        chart: Some(fans::of_medians(source, &drawn)),
        grid,
        caption,
        caveats: Vec::from_iter(assumed.map(|assumed| say!(lang, "sweep-assumes", assumed))),
    }
}
