//! The `members`, `histories` and `returns` tables of one run, streamed a batch at a time.

use std::sync::Arc;

use arrow_array::builder::{Int32Builder, StringBuilder};
use arrow_array::{ArrayRef, BooleanArray, Float64Array, Int32Array, Int64Array, RecordBatch};

use super::columns::{Labels, drain, labelled};
use crate::contract::{Entries, State};
use crate::error::{OnFile, Result};
use crate::experience::census::CensusLayout;
use crate::lanes::{LANES, Lanes};
use crate::measures::census::IncomeTest;
use crate::mortality::Sex;
use crate::population::{Design, Entrant};
use crate::projection::{Engine, History, HouseholdYear, Member, Replay, Run};
use crate::store::returns::with_labelled_fund;
use crate::store::saved::WrittenFile;
use crate::store::{Sink, TableWriter, checksum, ours};
use crate::study::monitor::Monitor;
use crate::table::Table;

pub const MEMBER_ROW_BYTES: f64 = 45.0;
const BATCH_ROWS: usize = 1 << 14;
const HOUSEHOLDS_AT_ONCE: usize = 512;

pub fn history_row_bytes(design: &Design) -> f64 {
    let amounts = [
        !design.is_plain(),
        has_annuities(design),
        design.census.is_some(),
        design.census.is_some() && design.social_insurance.is_some(),
        design.census.as_ref().is_some_and(|own| own.poverty_line.is_some()),
        design.has_surrenders(),
        design.has_two_pensions(),
    ];
    92.0 + 8.0 * amounts.map(f64::from).iter().sum::<f64>() + 6.0 * f64::from(design.has_couples())
}

fn has_annuities(design: &Design) -> bool {
    design.contracts().any(|contract| contract.is_annuity())
}

/// One amount from each year.
fn amounts(years: &[HouseholdYear], amount: impl Fn(&Entries) -> f64) -> ArrayRef {
    Arc::new(Float64Array::from_iter_values(years.iter().map(|year| amount(&year.entries))))
}

/// The columns that members and histories have in common.
struct MemberColumns<'a> {
    design: &'a Design,
    /// Counted from 1.
    run: i32,
    member: Vec<i64>,
    year: Vec<i32>,
    age: Vec<i32>,
    sex: Labels,
    fund: Labels,
    payout_option: Labels,
}

impl<'a> MemberColumns<'a> {
    fn new(run: &Run<'a>) -> Self {
        let design = run.pool.design;
        Self {
            design,
            run: run.number as i32 + 1,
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
    fn add(&mut self, number: i64, member: &Member, years: usize) {
        let (profile, entry) =
            (member.entrant.household.profile(), member.entrant.household.entry());
        let (entry_year, entry_age) =
            (self.design.start_year + entry as i32, i32::from(profile.age));
        self.member.resize(self.rows() + years, number);
        self.year.extend(entry_year..entry_year + years as i32);
        self.age.extend(entry_age..entry_age + years as i32);
        self.sex.add(profile.sex as u8, years);
        self.fund.add(profile.fund, years);
        self.payout_option.add(member.products[0] as u8, years);
    }

    fn run_column(&self) -> ArrayRef {
        Arc::new(Int32Array::from_value(self.run, self.rows()))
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
    /// For one who has a pension: their part of the premium, and their product.
    own: Option<(f64, usize)>,
}

struct MembersWriter<'a> {
    writer: TableWriter,
    identity: MemberColumns<'a>,
    source_id: StringBuilder,
    premium: Vec<f64>,
    death_year: Int32Builder,
    /// Empty in a pool without surrenders.
    surrender_year: Int32Builder,
    /// Only where some joined before the study.
    years_in_force: Option<Vec<i32>>,
    group: Labels,
    /// Empty in a pool without couples.
    spouses: Vec<Option<SpouseRow>>,
}

impl<'a> MembersWriter<'a> {
    fn new(writer: TableWriter, run: &Run<'a>) -> Self {
        Self {
            writer,
            identity: MemberColumns::new(run),
            years_in_force: run.pool.design.has_any_in_force().then(Vec::new),
            source_id: StringBuilder::new(),
            premium: Vec::new(),
            death_year: Int32Builder::new(),
            surrender_year: Int32Builder::new(),
            group: Labels::new(run.pool.design.groups.iter().map(|group| &group.name)),
            spouses: Vec::new(),
        }
    }

    fn add(&mut self, number: i64, member: &Member) -> Result<()> {
        let design = self.identity.design;
        let Entrant { household, premium, .. } = member.entrant;
        self.identity.add(number, member, 1);
        let in_study = |t: usize| (t < design.years).then(|| design.start_year + t as i32);
        let [death, spouses_death] =
            member.exits(design).deaths(household.state_on_entry()).map(|t| in_study(t?));
        self.source_id
            .append_option(member.entrant.on_roster(design).map(|own| design.roster.ids.of(own)));
        self.premium.push(premium);
        self.death_year.append_option(death);
        if design.has_surrenders() {
            let year =
                member.membership(design).and_then(|own| in_study(own.exits.surrender.into()));
            self.surrender_year.append_option(year);
        }
        if let Some(years) = &mut self.years_in_force {
            years.push(household.years_in_force().into());
        }
        self.group.add(household.profile().group, 1);
        if design.has_couples() {
            self.spouses.push(household.spouse().map(|spouse| {
                SpouseRow {
                    sex: spouse.sex,
                    entry_age: spouse.age.into(),
                    death_year: spouses_death,
                    own: spouse
                        .has_pension
                        .then_some((member.entrant.spouses_premium, member.products[1])),
                }
            }));
        }
        self.flush(BATCH_ROWS)
    }

    /// Writes the batch, if it has at least `rows`.
    fn flush(&mut self, rows: usize) -> Result<()> {
        let identity = &mut self.identity;
        let design = identity.design;
        if identity.rows() < rows {
            return Ok(());
        }
        let mut columns = vec![
            ("run", identity.run_column()),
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
        if design.has_couples() {
            let rows = std::mem::take(&mut self.spouses);
            let each = || rows.iter().map(Option::as_ref);
            let sexes = each().map(|spouse| Some(spouse?.sex as i16));
            let ages = Int32Array::from_iter(each().map(|spouse| Some(spouse?.entry_age)));
            let deaths = Int32Array::from_iter(each().map(|spouse| spouse?.death_year));
            columns.push(("spouse_sex", labelled(sexes, Sex::BOTH.map(Sex::name))));
            columns.push(("spouse_entry_age", Arc::new(ages)));
            columns.push(("spouse_death_year", Arc::new(deaths)));
            if design.has_two_pensions() {
                let premiums = Float64Array::from_iter(each().map(|spouse| Some(spouse?.own?.0)));
                let products = each().map(|spouse| Some(spouse?.own?.1 as i16));
                let names = design.products.iter().map(|product| &product.name);
                columns.push(("spouse_premium", Arc::new(premiums)));
                columns.push(("spouse_payout_option", labelled(products, names)));
            }
        }
        if design.has_surrenders() {
            columns.push(("surrender_year", Arc::new(self.surrender_year.finish())));
        }
        if let Some(years) = &mut self.years_in_force {
            columns.push(("years_in_force", drain::<_, Int32Array>(years)));
        }
        write_batch(&mut self.writer, columns)
    }
}

struct HistoriesWriter<'a> {
    writer: TableWriter,
    identity: MemberColumns<'a>,
    years: Vec<HouseholdYear>,
    /// Without a census there is no test, and these three are empty.
    test: Option<IncomeTest<'a>>,
    state_pension: Vec<f64>,
    social_insurance: Vec<f64>,
    incomes: Vec<f64>,
    died: Vec<bool>,
    /// These two are empty in a pool without couples.
    spouse_age: Vec<Option<i32>>,
    spouse_died: Vec<bool>,
    /// Empty unless some spouse has a pension.
    spouse_pension: Vec<f64>,
}

impl<'a> HistoriesWriter<'a> {
    fn new(writer: TableWriter, run: &Run<'a>) -> Self {
        Self {
            writer,
            identity: MemberColumns::new(run),
            years: Vec::new(),
            test: IncomeTest::of(run),
            state_pension: Vec::new(),
            social_insurance: Vec::new(),
            incomes: Vec::new(),
            died: Vec::new(),
            spouse_age: Vec::new(),
            spouse_died: Vec::new(),
            spouse_pension: Vec::new(),
        }
    }

    fn add(
        &mut self,
        number: i64,
        member: &Member,
        history: History,
        replay: &mut Replay,
    ) -> Result<()> {
        let design = self.identity.design;
        let household = member.entrant.household;
        let [death, spouses_death] = member.exits(design).deaths(household.state_on_entry());
        self.identity.add(number, member, history.years.len());
        if let Some(test) = &self.test {
            let balances = history.entries(0).map(|own| own.map_or(0.0, |own| own.opening));
            let circumstances = test.circumstances(&member.entrant, balances, replay);
            for (place, &HouseholdYear { t, .. }) in history.years.iter().enumerate() {
                let income =
                    test.income(&circumstances, t / LANES, history.pensions(place).map(Lanes::all));
                let both = |[member, spouse]: [Lanes; 2]| member[t % LANES] + spouse[t % LANES];
                self.state_pension.push(both(income.state_pension));
                self.social_insurance.push(both(income.social_insurance));
                self.incomes.push(income.equivalent[t % LANES]);
            }
        }
        for (place, &HouseholdYear { t, .. }) in history.years.iter().enumerate() {
            self.died.push(death == Some(t));
            if design.has_couples() {
                self.spouse_age.push(household.spouse().map(|_| household.ages(t)[1] as i32));
                self.spouse_died.push(spouses_death == Some(t));
            }
            if design.has_two_pensions() {
                self.spouse_pension.push(history.pensions(place)[1]);
            }
        }
        self.years.extend(history.summed());
        self.flush(BATCH_ROWS)
    }

    /// Writes the batch, if it has at least `rows`.
    fn flush(&mut self, rows: usize) -> Result<()> {
        let identity = &mut self.identity;
        let design = identity.design;
        if identity.rows() < rows {
            return Ok(());
        }
        let mut columns = vec![
            ("run", identity.run_column()),
            ("member", drain::<_, Int64Array>(&mut identity.member)),
            ("year", drain::<_, Int32Array>(&mut identity.year)),
            ("age", drain::<_, Int32Array>(&mut identity.age)),
            ("sex", identity.sex.drain()),
            ("fund", identity.fund.drain()),
            ("payout_option", identity.payout_option.drain()),
            ("opening", amounts(&self.years, |year| year.opening)),
            ("payout", amounts(&self.years, |year| year.payout)),
            ("investment_return", amounts(&self.years, |year| year.investment_return)),
            ("fee", amounts(&self.years, |year| year.fee)),
            ("survivor_credit", amounts(&self.years, |year| year.credit)),
            ("forfeited", amounts(&self.years, |year| year.forfeited)),
            ("bequest", amounts(&self.years, |year| year.bequest)),
            ("closing", amounts(&self.years, |year| year.closing)),
            ("died", drain::<_, BooleanArray>(&mut self.died)),
        ];
        if !design.is_plain() {
            columns.push(("pension", amounts(&self.years, |year| year.pension)));
        }
        if design.has_couples() {
            let states = self.years.iter().map(|year| Some(year.state as i16));
            columns.push(("state", labelled(states, State::ALL.map(State::name))));
            columns.push(("spouse_age", drain::<_, Int32Array>(&mut self.spouse_age)));
            columns.push(("spouse_died", drain::<_, BooleanArray>(&mut self.spouse_died)));
        }
        if design.has_two_pensions() {
            columns.push(("spouse_pension", drain::<_, Float64Array>(&mut self.spouse_pension)));
        }
        if design.has_surrenders() {
            columns.push(("surrendered", amounts(&self.years, |year| year.surrendered)));
        }
        if has_annuities(design) {
            columns.push(("insurer_gain", amounts(&self.years, |year| year.insurer_gain)));
        }
        let layout = CensusLayout::of(design);
        let line = self.test.as_ref().map_or(0.0, |test| test.poverty_line);
        let mut poor = Vec::from_iter(self.incomes.iter().map(|&income| income < line));
        let of_census = [
            (
                "state_pension",
                drain::<_, Float64Array>(&mut self.state_pension),
                layout.map(|own| own.has_state_pension),
            ),
            (
                "social_insurance",
                drain::<_, Float64Array>(&mut self.social_insurance),
                layout.map(|own| own.has_social_insurance),
            ),
            (
                "equivalent_income",
                drain::<_, Float64Array>(&mut self.incomes),
                layout.map(|own| own.has_poverty_line),
            ),
            ("poor", drain::<_, BooleanArray>(&mut poor), layout.map(|own| own.has_poverty_line)),
        ];
        columns.extend(
            of_census.into_iter().filter(|own| own.2 == Some(true)).map(|own| (own.0, own.1)),
        );
        self.years.clear();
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

/// Writes a run, and returns a record of each file that it makes.
pub fn write(sink: Sink, run: &mut Run, monitor: &Monitor) -> Result<Vec<WrittenFile>> {
    let names = ours::HISTORY_FOLDERS.map(|table| format!("{table}/run-{:08}", run.number + 1));
    let [mut members, histories, returns] = names.each_ref().map(|name| sink.writer(name));
    members.is_private = !run.pool.design.roster.members.is_empty();
    let mut members = MembersWriter::new(members, run);
    let mut histories = HistoriesWriter::new(histories, run);
    let mut outcome = Ok(());
    let mut number = 0;
    run.replay(HOUSEHOLDS_AT_ONCE, |batch, replay| {
        // A million members' histories take far longer to write than their run took.
        if outcome.is_ok() {
            // Ungrouped, each history opens on exactly its premium.
            let all_years = replay.histories(batch, Engine::Members);
            outcome = batch.iter().zip(all_years.iter()).try_for_each(|(member, history)| {
                number += 1;
                monitor.check()?;
                members.add(number, member)?;
                histories.add(number, member, history, replay)
            });
        }
    });
    outcome?;
    members.flush(1)?;
    members.writer.finish()?;
    histories.flush(1)?;
    histories.writer.finish()?;
    write_returns(returns, run)?;
    match sink {
        Sink::Folder(folder, format) => {
            names.iter().map(|name| checksum::record(folder, format.file_name(name))).collect()
        }
        Sink::Memory(_) => Ok(Vec::new()),
    }
}
