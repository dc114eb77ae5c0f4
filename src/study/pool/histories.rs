//! The `members`, `histories` and `returns` tables of one run, streamed a batch at a time.

use std::sync::Arc;

use arrow_array::builder::{Int32Builder, StringBuilder};
use arrow_array::{ArrayRef, BooleanArray, Float64Array, Int32Array, Int64Array, RecordBatch};

use super::columns::{Labels, drain, labelled};
use crate::contract::State;
use crate::error::{OnFile, Result};
use crate::mortality::Sex;
use crate::pool::census::{Income, Layout};
use crate::pool::{Member, Run, Statement};
use crate::population::Design;
use crate::store::returns::with_labelled_fund;
use crate::store::saved::WrittenFile;
use crate::store::{Sink, TableWriter, checksum, ours};
use crate::study::monitor::Monitor;
use crate::table::Table;

pub const MEMBER_ROW_BYTES: f64 = 45.0;
const BATCH_ROWS: usize = 1 << 14;

pub fn history_row_bytes(design: &Design) -> f64 {
    let amounts = [!design.is_plain(), design.has_annuities(), design.census.is_some()];
    92.0 + 8.0 * amounts.map(f64::from).iter().sum::<f64>() + 6.0 * f64::from(design.has_couples())
}

/// One amount from each statement.
fn amounts(statements: &[Statement], amount: impl Fn(&Statement) -> f64) -> ArrayRef {
    Arc::new(Float64Array::from_iter_values(statements.iter().map(amount)))
}

/// The columns that members and histories have in common.
struct Identity {
    member: Vec<i64>,
    year: Vec<i32>,
    age: Vec<i32>,
    sex: Labels,
    fund: Labels,
    payout_option: Labels,
}

impl Identity {
    fn new(design: &Design) -> Self {
        Self {
            member: Vec::new(),
            year: Vec::new(),
            age: Vec::new(),
            sex: Labels::new(Sex::BOTH.map(Sex::name)),
            fund: Labels::new(&design.funds),
            payout_option: Labels::new(design.products.iter().map(|product| &product.name)),
        }
    }

    fn rows(&self) -> usize {
        self.member.len()
    }

    /// A row for each of the member's first `years`.
    fn add(&mut self, number: i64, member: &Member, entry_year: i32, years: usize) {
        let entry_age = i32::from(member.offer.profile.age);
        self.member.resize(self.rows() + years, number);
        self.year.extend(entry_year..entry_year + years as i32);
        self.age.extend(entry_age..entry_age + years as i32);
        self.sex.add(member.offer.profile.sex as u8, years);
        self.fund.add(member.offer.profile.fund, years);
        self.payout_option.add(member.product as u8, years);
    }

    fn run_column(&self, run: &Run) -> ArrayRef {
        Arc::new(Int32Array::from_value(run.number as i32 + 1, self.rows()))
    }
}

fn write_batch(writer: &mut TableWriter, columns: Vec<(&str, ArrayRef)>) -> Result<()> {
    let columns = columns.into_iter().map(|(name, array)| (name, array, true));
    writer.write(&RecordBatch::try_from_iter_with_nullable(columns).writing(writer.path())?)
}

struct SpouseRow {
    sex: Sex,
    entry_age: i32,
    death_year: Option<i32>,
}

struct Members {
    writer: TableWriter,
    identity: Identity,
    source_id: StringBuilder,
    premium: Vec<f64>,
    death_year: Int32Builder,
    group: Labels,
    /// Empty in a pool without couples.
    spouses: Vec<Option<SpouseRow>>,
}

impl Members {
    fn new(writer: TableWriter, design: &Design) -> Self {
        Self {
            writer,
            identity: Identity::new(design),
            source_id: StringBuilder::new(),
            premium: Vec::new(),
            death_year: Int32Builder::new(),
            group: Labels::new(design.groups.iter().map(|group| &group.name)),
            spouses: Vec::new(),
        }
    }

    fn add(&mut self, run: &Run, number: i64, member: &Member) -> Result<()> {
        let year = |t: usize| run.pool.design.start_year + t as i32;
        self.identity.add(number, member, year(member.entry), 1);
        let in_study = |death: u16| Some(death.into()).filter(|&t| t < run.years.len()).map(year);
        self.source_id.append_option(member.listed.map(|place| run.pool.design.roster.id(place)));
        self.premium.push(member.premium);
        self.death_year.append_option(in_study(member.deaths.member));
        self.group.add(member.offer.profile.group, 1);
        if run.pool.design.has_couples() {
            self.spouses.push(member.offer.spouse.map(|spouse| SpouseRow {
                sex: spouse.sex,
                entry_age: spouse.age.into(),
                death_year: in_study(member.deaths.spouse),
            }));
        }
        self.flush(run, BATCH_ROWS)
    }

    /// Writes the batch, if it has at least `rows`.
    fn flush(&mut self, run: &Run, rows: usize) -> Result<()> {
        let identity = &mut self.identity;
        if identity.rows() < rows {
            return Ok(());
        }
        let mut columns = vec![
            ("run", identity.run_column(run)),
            ("member", drain::<_, Int64Array>(&mut identity.member)),
            ("source_id", Arc::new(self.source_id.finish())),
            ("sex", identity.sex.drain()),
            ("entry_year", drain::<_, Int32Array>(&mut identity.year)),
            ("entry_age", drain::<_, Int32Array>(&mut identity.age)),
            ("fund", identity.fund.drain()),
            ("payout_option", identity.payout_option.drain()),
            ("premium", drain::<_, Float64Array>(&mut self.premium)),
            ("death_year", Arc::new(self.death_year.finish())),
            ("group", self.group.drain()),
        ];
        if run.pool.design.has_couples() {
            let rows = std::mem::take(&mut self.spouses);
            let each = || rows.iter().map(Option::as_ref);
            let sexes = each().map(|spouse| Some(spouse?.sex as i16));
            let ages = Int32Array::from_iter(each().map(|spouse| Some(spouse?.entry_age)));
            let deaths = Int32Array::from_iter(each().map(|spouse| spouse?.death_year));
            columns.push(("spouse_sex", labelled(sexes, Sex::BOTH.map(Sex::name))));
            columns.push(("spouse_entry_age", Arc::new(ages)));
            columns.push(("spouse_death_year", Arc::new(deaths)));
        }
        write_batch(&mut self.writer, columns)
    }
}

struct Histories {
    writer: TableWriter,
    identity: Identity,
    statements: Vec<Statement>,
    /// Empty without a census.
    incomes: Vec<Income>,
    died: Vec<bool>,
    /// These two are empty in a pool without couples.
    spouse_age: Vec<Option<i32>>,
    spouse_died: Vec<bool>,
}

impl Histories {
    fn new(writer: TableWriter, design: &Design) -> Self {
        Self {
            writer,
            identity: Identity::new(design),
            statements: Vec::new(),
            incomes: Vec::new(),
            died: Vec::new(),
            spouse_age: Vec::new(),
            spouse_died: Vec::new(),
        }
    }

    fn add(&mut self, run: &Run, number: i64, member: &Member) -> Result<()> {
        let years = run.years_of(member);
        self.identity.add(
            number,
            member,
            run.pool.design.start_year + member.entry as i32,
            years.len(),
        );
        let statements = run.statements(member);
        self.incomes.extend(run.incomes(member, &statements));
        self.statements.extend(statements);
        if run.pool.design.has_couples() {
            let age =
                |t: usize| Some(i32::from(member.offer.spouse?.age) + (t - member.entry) as i32);
            self.spouse_age.extend(years.clone().map(age));
            let dies =
                |t: usize| member.offer.spouse.is_some() && usize::from(member.deaths.spouse) == t;
            self.spouse_died.extend(years.clone().map(dies));
        }
        self.died.extend(years.map(|t| usize::from(member.deaths.member) == t));
        self.flush(run, BATCH_ROWS)
    }

    /// Writes the batch, if it has at least `rows`.
    fn flush(&mut self, run: &Run, rows: usize) -> Result<()> {
        let identity = &mut self.identity;
        if identity.rows() < rows {
            return Ok(());
        }
        let mut columns = vec![
            ("run", identity.run_column(run)),
            ("member", drain::<_, Int64Array>(&mut identity.member)),
            ("year", drain::<_, Int32Array>(&mut identity.year)),
            ("age", drain::<_, Int32Array>(&mut identity.age)),
            ("sex", identity.sex.drain()),
            ("fund", identity.fund.drain()),
            ("payout_option", identity.payout_option.drain()),
            ("opening", amounts(&self.statements, |year| year.opening)),
            ("payout", amounts(&self.statements, |year| year.payout)),
            ("investment_return", amounts(&self.statements, |year| year.investment_return)),
            ("fee", amounts(&self.statements, |year| year.fee)),
            ("survivor_credit", amounts(&self.statements, |year| year.credit)),
            ("forfeited", amounts(&self.statements, |year| year.forfeited)),
            ("bequest", amounts(&self.statements, |year| year.bequest)),
            ("closing", amounts(&self.statements, |year| year.closing)),
            ("died", drain::<_, BooleanArray>(&mut self.died)),
        ];
        if !run.pool.design.is_plain() {
            columns.push(("pension", amounts(&self.statements, |year| year.pension)));
        }
        if run.pool.design.has_couples() {
            let states = self.statements.iter().map(|year| Some(year.state as i16));
            columns.push(("state", labelled(states, State::ALL.map(State::name))));
            columns.push(("spouse_age", drain::<_, Int32Array>(&mut self.spouse_age)));
            columns.push(("spouse_died", drain::<_, BooleanArray>(&mut self.spouse_died)));
        }
        if run.pool.design.has_annuities() {
            columns.push(("insurer_gain", amounts(&self.statements, |year| year.insurer_gain)));
        }
        let layout = Layout::of(run.pool.design);
        if layout.is_some_and(|layout| layout.has_state_pension) {
            let paid = self.incomes.iter().map(|income| income.state_pension);
            columns.push(("state_pension", Arc::new(Float64Array::from_iter_values(paid))));
        }
        if layout.is_some_and(|layout| layout.has_poverty_line) {
            let poor: Vec<bool> = self.incomes.iter().map(|income| income.is_poor).collect();
            columns.push(("poor", Arc::new(BooleanArray::from(poor))));
        }
        self.incomes.clear();
        self.statements.clear();
        write_batch(&mut self.writer, columns)
    }
}

fn write_returns(mut writer: TableWriter, run: &Run) -> Result<()> {
    let design = run.pool.design;
    let mut table = Table::default();
    for (t, year) in (0..design.years).zip(design.start_year..) {
        for (fund, growth) in design.market.funds.iter().zip(run.market.growth(t)) {
            table
                .row()
                .int("run", run.number + 1)
                .int("year", year)
                .text("fund", fund)
                .number("return", growth - 1.0);
        }
    }
    let batch = table.to_batch().and_then(|batch| with_labelled_fund(&batch));
    writer.write(&batch.writing(writer.path())?)?;
    writer.finish()
}

/// Writes a traced run, and returns a record of each file that it makes.
pub fn write(sink: Sink, run: &Run, monitor: &Monitor) -> Result<Vec<WrittenFile>> {
    let names = ours::HISTORY_FOLDERS.map(|table| format!("{table}/run-{:08}", run.number + 1));
    let [mut members, histories, returns] = names.each_ref().map(|name| sink.writer(name));
    members.is_private = !run.pool.design.roster.members.is_empty();
    let mut members = Members::new(members, run.pool.design);
    let mut histories = Histories::new(histories, run.pool.design);
    let mut outcome = Ok(());
    let mut number = 0;
    run.each_member(|member| {
        if outcome.is_ok() {
            number += 1;
            // A million members' histories take far longer to write than their run took.
            outcome = monitor
                .check()
                .and_then(|()| members.add(run, number, member))
                .and_then(|()| histories.add(run, number, member));
        }
    });
    outcome?;
    members.flush(run, 1)?;
    members.writer.finish()?;
    histories.flush(run, 1)?;
    histories.writer.finish()?;
    write_returns(returns, run)?;
    match sink {
        Sink::Folder(folder, format) => {
            names.iter().map(|name| checksum::record(folder, format.file_name(name))).collect()
        }
        Sink::Memory(_) => Ok(Vec::new()),
    }
}
