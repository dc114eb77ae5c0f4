//! The tables about followed retirees.

use super::scores::INSURER_GAIN;
use crate::contract::{Owner, Strategy};
use crate::measures::retiree::{Amount, Cause, LifetimeMeasure, Outcome, Withheld, YearOutcome};
use crate::projection::retiree::{Retiree, Valuation};
use crate::stats::{BATCHES, Sampled};
use crate::table::{Column, Row, Table};

pub const NAMES: [&str; 8] =
    ["summary", "scorecard", "ranking", "sources", "variance", "changes", "insurer", "batches"];

const MEASURES: [(LifetimeMeasure, &str); 7] = [
    (LifetimeMeasure::LifetimeIncome, "lifetime_income"),
    (LifetimeMeasure::ExpectedBequest, "expected_bequest"),
    (LifetimeMeasure::MoneysWorth, "moneys_worth"),
    (LifetimeMeasure::CertaintyEquivalent, "certainty_equivalent"),
    (LifetimeMeasure::ShortfallProbability, "shortfall_probability"),
    (LifetimeMeasure::BequestAsPension, "bequest_as_pension"),
    (LifetimeMeasure::Score, "score"),
];

pub fn name_of(measure: LifetimeMeasure) -> &'static str {
    MEASURES.iter().find(|known| known.0 == measure).map_or("", |known| known.1)
}

const AMOUNTS: [(Amount, &str); 9] = [
    (Amount::Payout, "payout"),
    (Amount::Bequest, "bequest"),
    (Amount::SurvivorPayout, "survivor_payout"),
    (Amount::StatePension, "state_pension"),
    (Amount::TotalIncome, "total_income"),
    (Amount::SurvivorStatePension, "survivor_state_pension"),
    (Amount::SurvivorTotalIncome, "survivor_total_income"),
    (Amount::SocialInsurance, "social_insurance"),
    (Amount::SurvivorSocialInsurance, "survivor_social_insurance"),
];

/// Whom a row is about.
#[derive(Clone, Copy)]
pub struct RetireeSubject<'a> {
    pub valuation: &'a Valuation,
    pub retiree: &'a Retiree,
    pub strategy: &'a Strategy,
}

impl RetireeSubject<'_> {
    /// Adds a row to `table`, with `own` columns between those that name its subject.
    pub fn row(self, table: &mut Table, own: impl FnOnce(Row) -> Row) {
        let row = table
            .row()
            .text("sex", self.retiree.sex.name())
            .int("entry_age", self.retiree.age)
            .text("fund", &self.retiree.fund_name)
            .text("strategy", &self.strategy.name);
        let row = own(row)
            .int("retiree", self.retiree.number)
            .text("group", &self.retiree.group_name)
            .number("balance", self.retiree.balance);
        let any = |has: fn(&Retiree) -> bool| self.valuation.retirees.iter().any(has);
        if any(|retiree| retiree.spouse.is_some()) {
            let spouse = self.retiree.spouse.as_ref();
            let row = row
                .text("spouse_sex", spouse.map_or("", |spouse| spouse.sex.name()))
                .number("spouse_entry_age", spouse.map_or(f64::NAN, |spouse| spouse.age.into()));
            if any(Retiree::has_two_pensions) {
                row.number("spouse_balance", self.retiree.premium_of(Owner::Spouse));
            }
        }
    }

    fn in_year(self, row: Row, t: usize) -> Row {
        row.int("age", self.retiree.age as usize + t)
            .int("year", self.valuation.start_year + t as i32)
    }
}

/// About how many rows the tables have for all the retirees, over a study of `years` and `runs`.
pub fn rows(valuation: &Valuation, years: usize, runs: usize) -> f64 {
    let of_retiree = |retiree: &Retiree| {
        let incomes = if valuation.households.state_pension.is_some() { 3 } else { 1 };
        let incomes = incomes + usize::from(retiree.awards[0].is_some());
        let people = 1 + usize::from(retiree.spouse.is_some());
        // Incomes and the bequest; a tontine adds its three sources, its variance and its changes.
        let each_age =
            |strategy: &Strategy| incomes * people + if strategy.has_tontine() { 9 } else { 1 };
        retiree.lives().years().min(years)
            * valuation.strategies.iter().map(each_age).sum::<usize>()
            + valuation.strategies.len() * runs.min(BATCHES)
    };
    valuation.retirees.iter().map(of_retiree).sum::<usize>() as f64
}

/// One retiree's rows of each table, in the order of [`NAMES`]. `outcomes` are by strategy.
pub fn of(valuation: &Valuation, retiree: &Retiree, outcomes: &[Outcome]) -> [Table; 8] {
    let subject = |strategy| RetireeSubject { valuation, retiree, strategy };
    let all: Vec<(RetireeSubject, &Outcome)> =
        valuation.strategies.iter().map(subject).zip(outcomes).collect();
    let each = |rows: fn(&mut Table, RetireeSubject, &Outcome)| {
        let mut table = Table::default();
        all.iter().for_each(|&(subject, outcome)| rows(&mut table, subject, outcome));
        table
    };
    [
        each(summary),
        scorecard_of(valuation, retiree, outcomes),
        ranking(&all),
        each(sources),
        each(variance),
        each(changes),
        each(insurer),
        Table::stacked(all.iter().map(|&(subject, outcome)| batches(subject, outcome))),
    ]
}

/// Just its rows of `scorecard`.
pub fn scorecard_of(valuation: &Valuation, retiree: &Retiree, outcomes: &[Outcome]) -> Table {
    let mut table = Table::default();
    for (strategy, outcome) in valuation.strategies.iter().zip(outcomes) {
        scorecard(&mut table, RetireeSubject { valuation, retiree, strategy }, outcome);
    }
    table
}

fn summary(table: &mut Table, subject: RetireeSubject, outcome: &Outcome) {
    for (amount, measure) in AMOUNTS {
        for (t, year) in outcome.years.iter().enumerate() {
            let Some(spread) = year.amounts.get(&amount) else { continue };
            subject.row(table, |row| {
                subject
                    .in_year(row.text("measure", measure), t)
                    .band(spread.band)
                    .number("effective_runs", spread.effective_runs)
            });
        }
    }
}

static UNKNOWN: Sampled = Sampled::UNKNOWN;

pub fn lifetime(outcome: &Outcome, measure: LifetimeMeasure) -> &Sampled {
    outcome.lifetime.get(&measure).unwrap_or(&UNKNOWN)
}

/// What each batch of runs adds to the error of each figure in the scorecard.
fn batches(subject: RetireeSubject, outcome: &Outcome) -> Table {
    let mut figures = vec![
        ("first_payout", &outcome.first_payout),
        ("later_payout", &outcome.later_payout),
        ("below_annuity_probability", &outcome.below_annuity),
        ("stability", &outcome.stability),
        ("typical_cut", &outcome.typical_cut),
        ("worst_cut", &outcome.worst_cut),
        (INSURER_GAIN, outcome.insurer.as_ref().map_or(&UNKNOWN, |insurer| &insurer.gain)),
    ];
    figures.extend(MEASURES.map(|(measure, name)| (name, lifetime(outcome, measure))));
    let count = figures.iter().map(|figure| figure.1.batches.len()).max().unwrap_or(0);
    let labels = [
        ("retiree", Column::Int(vec![subject.retiree.number as i32; count])),
        ("strategy", Column::Text(vec![subject.strategy.name.clone(); count])),
        ("batch", Column::Int((1..=count as i32).collect())),
    ];
    let figures = figures.into_iter().map(|(name, figure)| {
        let mut batches = figure.batches.clone();
        batches.resize(count, f64::NAN);
        (name, Column::Number(batches))
    });
    Table::from_columns(labels.into_iter().chain(figures))
}

fn scorecard(table: &mut Table, subject: RetireeSubject, outcome: &Outcome) {
    subject.row(table, |row| {
        let mut row = row.estimate("first_payout", outcome.first_payout.estimate());
        for (measure, name) in MEASURES {
            row = row.estimate(name, lifetime(outcome, measure).estimate());
        }
        row.int("first_payout_age", subject.retiree.age as usize + outcome.first_year)
            .number("deferred_share", outcome.deferred_share)
            .estimate("stability", outcome.stability.estimate())
            .text("certainty_equivalent_note", outcome.withheld.map_or("", Withheld::note))
            .estimate("typical_cut", outcome.typical_cut.estimate())
            .estimate("worst_cut", outcome.worst_cut.estimate())
            .estimate("later_payout", outcome.later_payout.estimate())
            .estimate("below_annuity_probability", outcome.below_annuity.estimate())
            .number("pricing_rate", outcome.pricing_rate)
            .number("mean_return", subject.retiree.mean_return)
    });
}

fn ranking(all: &[(RetireeSubject, &Outcome)]) -> Table {
    let mut table = Table::default();
    for (measure, name) in MEASURES {
        for (subject, outcome) in all {
            let Some(standing) = outcome.standings.get(&measure) else { continue };
            subject.row(&mut table, |row| {
                row.text("measure", name)
                    .number("value", outcome.lifetime[&measure].mean)
                    .estimate("below_highest", standing.below_highest)
                    .estimate("above_lowest", standing.above_lowest)
            });
        }
    }
    table
}

fn sources(table: &mut Table, subject: RetireeSubject, outcome: &Outcome) {
    for (t, YearOutcome { sources, .. }) in outcome.years.iter().enumerate() {
        let Some(sources) = sources else { continue };
        for (name, source) in [
            ("capital", &sources.capital),
            ("investment_return", &sources.investment_return),
            ("survivor_credit", &sources.survivor_credit),
        ] {
            subject.row(table, |row| {
                subject
                    .in_year(row.text("source", name), t)
                    .estimate("mean", source.this_year)
                    .estimate("cumulative", source.cumulative)
            });
        }
    }
}

fn variance(table: &mut Table, subject: RetireeSubject, outcome: &Outcome) {
    for (t, YearOutcome { variance, .. }) in outcome.years.iter().enumerate() {
        let Some(variance) = variance else { continue };
        subject.row(table, |row| {
            subject
                .in_year(row, t)
                .number("variance", variance.total)
                .number("market", variance.market)
                .number("systematic_mortality", variance.systematic_mortality)
                .number("pool_size", variance.pool_size)
                .estimate("infinite_mean", variance.infinite_mean)
                .estimate("infinite_p5", variance.infinite_p5)
                .estimate("infinite_p50", variance.infinite_p50)
                .estimate("infinite_p95", variance.infinite_p95)
                .int("compared_runs", variance.compared_runs)
                .number("effective_runs", variance.effective_runs)
        });
    }
}

fn changes(table: &mut Table, subject: RetireeSubject, outcome: &Outcome) {
    for (t, year) in outcome.years.iter().enumerate() {
        for change in &year.changes {
            let cause = match change.cause {
                Cause::Markets => "markets",
                Cause::PoolDeaths => "pool_deaths",
                Cause::Revision => "revision",
                Cause::Smoothing => "smoothing",
                Cause::Whole => "whole",
            };
            subject.row(table, |row| {
                subject
                    .in_year(row.text("cause", cause), t)
                    .estimate("factor", change.this_year)
                    .number("sd", change.sd)
                    .number("cumulative", change.cumulative)
                    .estimate("cumulative_p5", change.cumulative_p5)
                    .estimate("cumulative_p95", change.cumulative_p95)
                    .number("effective_runs", change.effective_runs)
            });
        }
    }
}

fn insurer(table: &mut Table, subject: RetireeSubject, outcome: &Outcome) {
    let Some(insurer) = &outcome.insurer else { return };
    subject.row(table, |row| {
        row.estimate("gain", insurer.gain.estimate())
            .estimate("gain_p5", insurer.gain_p5)
            .estimate("gain_p95", insurer.gain_p95)
            .estimate("loss_99_5", insurer.loss_99_5)
            .estimate("stress_cost", insurer.stress_cost)
    });
}
