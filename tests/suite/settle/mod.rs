//! `tontina settle`: a real year.

mod books;
mod files;
mod replayed;
mod worked;

use tontina::{Results, Table};

use crate::common::Lab;

const TERMS: &str = include_str!("terms.toml");
const HEADER: &str = "id,sex,age,balance,fund,payout,spouse_age,entry_year,pension";
const RETURNS: [&str; 4] = ["--return", "C=-3.4%", "--return", "E=2.1%"];

/// The arguments that settle 2029 from these two files' texts, into `2029`.
fn arguments<'a>(lab: &Lab, roster: &str, deaths: &str, more: &[&'a str]) -> Vec<&'a str> {
    lab.write("terms.toml", TERMS);
    lab.write("roster.csv", roster);
    lab.write("deaths.csv", deaths);
    let usual = "settle terms.toml --year 2029 --roster roster.csv --deaths deaths.csv --out 2029";
    usual.split(' ').chain(more.iter().copied()).collect()
}

fn settled(lab: &Lab, roster: &str, deaths: &str, more: &[&str]) -> Results {
    lab.tontina(&arguments(lab, roster, deaths, &[&RETURNS, more].concat()));
    Results::open(lab.path("2029")).unwrap()
}

fn statement(results: &Results, id: &str) -> Table {
    results.table("statements").unwrap().filter("source_id", id)
}

/// A CSV file without quotes, as a list of rows by header.
fn rows_of(text: &str) -> Vec<std::collections::BTreeMap<&str, &str>> {
    let header = text.lines().next().unwrap().split(',');
    text.lines().skip(1).map(|line| header.clone().zip(line.split(',')).collect()).collect()
}
