//! One member's life in the first run, from the histories.

use arrow_array::cast::AsArray;
use arrow_array::types::Int64Type;
use arrow_array::{BooleanArray, RecordBatch};
use arrow_select::filter::filter_record_batch;

use super::names;
use super::units::{self, Units};
use crate::describe;
use crate::error::{OnFile, Result, refuse};
use crate::input::roster;
use crate::messages::{Language, debug, msg, say};
use crate::report::words::{age_axis, column_name};
use crate::report::{Chart, Figure, Grid, Page, Section, Source, cells};
use crate::table::Table;

/// A year's account, in the order that it adds up.
const ACCOUNT: [&str; 10] = [
    "opening",
    "payout",
    "investment_return",
    "fee",
    "survivor_credit",
    "forfeited",
    "bequest",
    "surrendered",
    "insurer_gain",
    "closing",
];

/// The rows of the first run's `table` that are `wanted`.
fn rows(
    source: &Source,
    table: &str,
    wanted: impl Fn(&RecordBatch) -> Option<BooleanArray>,
) -> Result<Table> {
    let mut found = Table::default();
    for batch in source.results.batches(&format!("{table}/run-00000001"))? {
        let batch = batch?;
        if let Some(wanted) = wanted(&batch).filter(|wanted| wanted.true_count() > 0) {
            let kept =
                filter_record_batch(&batch, &wanted).and_then(|kept| Table::from_batches(&[kept]));
            found.append(kept.reading(source.results.folder())?);
        }
    }
    Ok(found)
}

fn numbered(batch: &RecordBatch, number: i64) -> Option<BooleanArray> {
    let members = batch.column_by_name("member")?.as_primitive_opt::<Int64Type>()?;
    Some(BooleanArray::from_unary(members, |member| member == number))
}

/// The member with this id in the roster, however a RUT is punctuated, or else with this number.
fn find(source: &Source, who: &str) -> Result<Table> {
    let wanted = roster::person(who);
    let listed = rows(source, "members", |batch| {
        let ids = batch.column_by_name("source_id")?.as_string_opt::<i32>()?;
        Some(ids.iter().map(|id| Some(id.is_some_and(|id| roster::person(id) == wanted))).collect())
    })?;
    match who.parse() {
        Ok(number) if listed.is_empty() => rows(source, "members", |batch| numbered(batch, number)),
        _ => Ok(listed),
    }
}

fn story(source: &Source, member: &Table, units: &Units, rate: f64) -> String {
    let lang = source.lang;
    let spouse = names::spouse(member);
    let mut sentences = vec![say!(
        lang,
        "member-joins",
        who = describe::household(&names::as_listed(member), source.scenario),
        year = member.number("entry_year"),
        premium = units.money(Figure::exact(rate * member.number("premium"), units.sum_decimals)),
        option = describe::payout_option(source.scenario, &member.text("payout_option"))
    )];
    let left = Some(member.optional("surrender_year")).filter(|year| !year.is_nan());
    let death = |column: &str, whose: &str| match member.number(column) {
        // Nothing may be known of a leaver's later life.
        year if year.is_nan() => left.is_none().then(|| say!(lang, "member-outlives", whose)),
        year => Some(say!(lang, "member-dies", whose, year)),
    };
    sentences.extend(left.map(|year| say!(lang, "member-leaves", year)));
    sentences.extend(death("death_year", "member"));
    sentences.extend(spouse.and_then(|_| death("spouse_death_year", "spouse")));
    sentences.join(" ")
}

fn account(years: &Table, lang: Language, decimals: usize) -> Grid {
    let mut columns = Vec::from(ACCOUNT);
    columns.retain(|column| {
        years.has(column) && years.numbers(column).iter().any(|&amount| amount != 0.0)
    });
    let names = ["year", "age"].iter().chain(&columns).map(|column| column_name(column, lang));
    let row = |year: Table| {
        let amounts =
            columns.iter().map(|column| Figure::exact(year.number(column), decimals).into());
        cells![year.text("year"), year.text("age")].into_iter().chain(amounts).collect()
    };
    Grid { header: names.collect(), rows: years.rows().map(row).collect(), labels: 0 }
}

/// `who` is an id in the roster, or a member's number.
pub fn page(source: &Source, who: &str) -> Result<Page> {
    let lang = source.lang;
    source.results.check_files(|file| file.contains("/run-00000001."))?;
    let member = find(source, who.trim())?;
    if member.is_empty() {
        return refuse(msg!("member-not-found", who = debug(who)));
    }
    let number = member.number("member") as i64;
    let years = rows(source, "histories", |batch| numbered(batch, number))?;
    let shown = units::shown(source);
    let rate = shown.as_ref().map_or(1.0, |shown| shown.rate);
    let rates = vec![rate; years.len()];
    let years = years.scaled(&ACCOUNT, &rates);
    let units = Units::for_balance(source, member.number("premium"));
    let currency = shown.as_ref().map_or(lang.label("sheet-own-money"), |shown| &shown.currency);

    let mut chart =
        Chart::new(lang.label("member-chart"), age_axis(lang), currency).neutral().reaching_zero();
    for column in ["payout", "survivor_credit"] {
        chart.line(&column_name(column, lang), &years.numbers("age"), &years.numbers(column));
    }
    let id = Some(member.only(&["source_id"]).text("source_id")).filter(|id| !id.is_empty());
    let section = Section::new(&say!(lang, "member-title", id = id.unwrap_or(number.to_string())))
        .with(story(source, &member, &units, rate))
        .with(chart)
        .with(say!(lang, "member-caption", currency))
        .with(account(&years, lang, units.income_decimals));
    Ok(Page { sections: vec![section], ..Page::default() })
}
