//! The `members`, `histories` and `returns` files of one run, streamed a batch at a time.

use std::path::Path;
use std::sync::Arc;

use arrow_array::builder::{Int32Builder, StringBuilder};
use arrow_array::types::Int16Type;
use arrow_array::{
    ArrayRef, BooleanArray, DictionaryArray, Float64Array, Int32Array, Int64Array, RecordBatch,
    StringArray,
};

use crate::contract::Statement;
use crate::error::{OnFile, Result};
use crate::mortality::Sex;
use crate::pool::Run;
use crate::pool::history::Member;
use crate::store::returns::with_labelled_fund;
use crate::store::saved::WrittenFile;
use crate::store::{Format, TableWriter, checksum, ours};
use crate::table::Table;

pub const HISTORY_ROW_BYTES: f64 = 92.0;
pub const MEMBER_ROW_BYTES: f64 = 45.0;
const BATCH_ROWS: usize = 1 << 14;

type Amount = fn(&Statement) -> f64;

const AMOUNTS: [(&str, Amount); 8] = [
    ("opening", |year| year.opening),
    ("payout", |year| year.payout),
    ("investment_return", |year| year.investment_return),
    ("fee", |year| year.fee),
    ("survivor_credit", |year| year.settlement.credit),
    ("forfeited", |year| year.settlement.forfeited),
    ("bequest", |year| year.settlement.bequest),
    ("closing", |year| year.settlement.closing),
];

/// The columns that members and histories have in common.
#[derive(Default)]
struct Identity {
    member: Vec<i64>,
    year: Vec<i32>,
    age: Vec<i32>,
    /// Sex, fund and payout option.
    labels: [Vec<i16>; 3],
}

/// Empties a column into an array, leaving room for the next batch.
fn drain<T, A: From<Vec<T>> + arrow_array::Array + 'static>(values: &mut Vec<T>) -> ArrayRef {
    let room = Vec::with_capacity(values.capacity());
    Arc::new(A::from(std::mem::replace(values, room)))
}

struct Files<'a> {
    run: &'a Run<'a>,
    folder: &'a Path,
    /// The names of sexes, funds, payout options and groups, fixed before the first batch.
    dictionaries: [ArrayRef; 4],
    members: (TableWriter, Identity),
    source_id: StringBuilder,
    premium: Vec<f64>,
    death_year: Int32Builder,
    group: Vec<i16>,
    histories: (TableWriter, Identity),
    statements: Vec<Statement>,
    died: Vec<bool>,
}

impl Identity {
    fn add(&mut self, member: &Member, year: i32, years: usize) {
        let (profile, rows) = (member.profile, self.member.len() + years);
        self.member.resize(rows, member.number);
        self.year.extend(year..year + years as i32);
        self.age.extend(i32::from(profile.age)..i32::from(profile.age) + years as i32);
        for (column, label) in
            self.labels.iter_mut().zip([profile.sex as u8, profile.fund, profile.option])
        {
            column.resize(rows, label.into());
        }
    }

    /// Run, member, year, age, sex, fund and payout option.
    fn drain(&mut self, run: usize, dictionaries: &[ArrayRef]) -> [ArrayRef; 7] {
        let run = Arc::new(Int32Array::from_value(run as i32 + 1, self.member.len()));
        let [sex, fund, option] =
            [0, 1, 2].map(|i| labelled(&mut self.labels[i], &dictionaries[i]));
        let (year, age) =
            (drain::<_, Int32Array>(&mut self.year), drain::<_, Int32Array>(&mut self.age));
        [run, drain::<_, Int64Array>(&mut self.member), year, age, sex, fund, option]
    }
}

fn labelled(keys: &mut Vec<i16>, names: &ArrayRef) -> ArrayRef {
    let keys = std::mem::replace(keys, Vec::with_capacity(keys.capacity()));
    Arc::new(DictionaryArray::<Int16Type>::new(keys.into(), names.clone()))
}

fn write_batch(
    writer: &mut TableWriter,
    folder: &Path,
    columns: Vec<(&str, ArrayRef)>,
) -> Result<()> {
    let columns = columns.into_iter().map(|(name, array)| (name, array, true));
    writer.write(&RecordBatch::try_from_iter_with_nullable(columns).writing(folder)?)
}

impl Files<'_> {
    fn add(&mut self, member: &Member) -> Result<()> {
        let start_year = self.run.pool.design.start_year;
        let (entry_year, life) = (start_year + member.entry as i32, self.run.statements(member));
        self.members.1.add(member, entry_year, 1);
        self.source_id.append_option(member.source_id);
        self.premium.push(member.premium);
        self.death_year.append_option(member.death.map(|t| start_year + t as i32));
        self.group.push(member.profile.group.into());

        self.histories.1.add(member, entry_year, life.len());
        self.died.resize(self.died.len() + life.len() - 1, false);
        self.died.push(member.death.is_some());
        self.statements.extend(life);
        self.flush(BATCH_ROWS)
    }

    /// Writes whichever batch has at least `rows`.
    fn flush(&mut self, rows: usize) -> Result<()> {
        if self.premium.len() >= rows {
            let [run, member, year, age, sex, fund, option] =
                self.members.1.drain(self.run.number, &self.dictionaries);
            let columns = vec![
                ("run", run),
                ("member", member),
                ("source_id", Arc::new(self.source_id.finish())),
                ("sex", sex),
                ("entry_year", year),
                ("entry_age", age),
                ("fund", fund),
                ("payout_option", option),
                ("premium", drain::<_, Float64Array>(&mut self.premium)),
                ("death_year", Arc::new(self.death_year.finish())),
                ("group", labelled(&mut self.group, &self.dictionaries[3])),
            ];
            write_batch(&mut self.members.0, self.folder, columns)?;
        }
        if self.died.len() >= rows {
            let identity = self.histories.1.drain(self.run.number, &self.dictionaries);
            let names = ["run", "member", "year", "age", "sex", "fund", "payout_option"];
            let mut columns: Vec<_> = names.into_iter().zip(identity).collect();
            for (name, amount) in AMOUNTS {
                let column: Vec<f64> = self.statements.iter().map(amount).collect();
                columns.push((name, Arc::new(Float64Array::from(column))));
            }
            self.statements.clear();
            columns.push(("died", drain::<_, BooleanArray>(&mut self.died)));
            write_batch(&mut self.histories.0, self.folder, columns)?;
        }
        Ok(())
    }
}

/// Writes a traced run under `folder`, and returns a record of each file.
pub fn write(folder: &Path, format: Format, run: &Run) -> Result<Vec<WrittenFile>> {
    let design = run.pool.design;
    let names = ours::HISTORY_FOLDERS.map(|table| format!("{table}/run-{:08}", run.number + 1));
    let [members, histories, mut returns] =
        names.each_ref().map(|name| TableWriter::new(folder, name, format));
    let dictionaries = [
        StringArray::from_iter_values(Sex::BOTH.map(Sex::name)),
        StringArray::from_iter_values(&design.market.funds),
        StringArray::from_iter_values(design.options.iter().map(|option| option.name())),
        StringArray::from_iter_values(design.groups.iter().map(|group| &group.name)),
    ];
    let mut files = Files {
        run,
        folder,
        dictionaries: dictionaries.map(|names| Arc::new(names) as ArrayRef),
        members: (members, Identity::default()),
        source_id: StringBuilder::new(),
        premium: Vec::new(),
        death_year: Int32Builder::new(),
        group: Vec::new(),
        histories: (histories, Identity::default()),
        statements: Vec::new(),
        died: Vec::new(),
    };
    let mut outcome = Ok(());
    run.each_member(|member| {
        if outcome.is_ok() {
            outcome = files.add(member);
        }
    });
    outcome?;
    files.flush(1)?;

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
    returns.write(&with_labelled_fund(&table.to_batch().writing(folder)?).writing(folder)?)?;
    [files.members.0, files.histories.0, returns].into_iter().try_for_each(TableWriter::finish)?;
    names.iter().map(|name| checksum::record(folder, format.file_name(name))).collect()
}
