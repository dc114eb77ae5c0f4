//! `tontina factor`.

use super::terminal::Terminal;
use super::values::{Parsed, age, fraction, one_of, sex, whole};
use crate::contract::SURVIVOR_SHARE;
use crate::error::{Result, refuse};
use crate::messages::{Message, msg};
use crate::mortality::{LifeTable, Sex};
use crate::scenario::table_from_flag;

#[derive(Clone, Copy, PartialEq)]
enum Pension {
    OldAge,
    Disability,
    Survivor,
}

fn pension(text: &str) -> Parsed<Pension> {
    one_of(
        text,
        &[
            ("old-age", Pension::OldAge),
            ("disability", Pension::Disability),
            ("survivor", Pension::Survivor),
        ],
    )
}

#[derive(clap::Args)]
pub struct FactorCommand {
    #[arg(long, value_name = "male|female", value_parser = sex)]
    sex: Sex,
    #[arg(long, value_parser = age)]
    age: u32,
    #[arg(long, value_parser = whole(1800..=2500))]
    year: i32,
    #[arg(long, default_value = "0.03", value_parser = fraction, allow_hyphen_values = true)]
    rate: f64,
    #[arg(long, value_name = "old-age|disability|survivor", value_parser = pension, default_value = "old-age")]
    pension: Pension,
    #[arg(long)]
    table: Option<String>,
    #[arg(long, value_name = "AGES", default_value = "1", value_parser = whole(1..=21_u32))]
    smoothing: u32,
    #[arg(long, value_name = "AGE", value_parser = age)]
    spouse_age: Option<u32>,
    #[arg(long, value_name = "male|female", value_parser = sex, requires = "spouse_age")]
    spouse_sex: Option<Sex>,
    #[arg(long, value_name = "TABLE", requires = "spouse_age")]
    spouse_table: Option<String>,
}

fn official(pension: Pension, sex: Sex, edition: u32) -> String {
    let series = match (pension, sex) {
        (Pension::Disability, Sex::Male) => "MI-H",
        (Pension::Disability, Sex::Female) => "MI-M",
        (_, Sex::Male) => "CB-H",
        (Pension::OldAge, Sex::Female) => "RV-M",
        (Pension::Survivor, Sex::Female) => "B-M",
    };
    format!("{series}-{edition}")
}

/// A label and its value.
type Line = (Message, Message);

fn factor(value: f64) -> Message {
    msg!("factor-value", value)
}

/// A table's name. One that has no improvement says so, since its factors are then lower than most expect.
fn named(table: &LifeTable) -> Message {
    let name = table.name();
    if table.improvement.is_none() {
        msg!("factor-no-improvement", name)
    } else {
        Message::verbatim(name)
    }
}

impl FactorCommand {
    fn table(
        &self,
        terminal: Terminal,
        flag: &str,
        name: &str,
        sex: Sex,
        age: u32,
    ) -> Result<LifeTable> {
        let (table, gathered) = table_from_flag(flag, name, Some(sex), Some(self.year))?;
        terminal.inputs(&gathered.inputs);
        terminal.notes(&gathered.notes);
        if !table.ages().contains(&age) {
            return refuse(msg!(
                "factor-age-outside-table",
                age,
                table = table.name(),
                first = table.ages().start(),
                last = table.omega()
            ));
        }
        table.smoothed_over(self.smoothing)
    }

    fn spouse_lines(&self, terminal: Terminal, table: &LifeTable, age: u32) -> Result<[Line; 3]> {
        let sex = self.spouse_sex.unwrap_or(self.sex.other());
        let edition = if table.name().ends_with("-2014") { 2014 } else { 2020 };
        let of_that_sex = self.table.clone().filter(|_| sex == self.sex);
        let name = self.spouse_table.clone().or(of_that_sex);
        let name = name.unwrap_or_else(|| official(Pension::Survivor, sex, edition));
        let spouse = self.table(terminal, "spouse-table", &name, sex, age)?;
        let own = table.cnu(self.age, self.year, self.rate);
        let added = table.spouse_cnu(self.age, (&spouse, age), self.year, self.rate);
        Ok([
            (
                msg!("factor-spouse"),
                msg!("factor-who-spouse", sex = sex.name(), age, table = named(&spouse)),
            ),
            (msg!("factor-spouse-part"), factor(added)),
            (msg!("factor-total"), factor(own + added)),
        ])
    }

    pub fn execute(self, terminal: Terminal) -> Result<String> {
        let Self { sex, age, year, rate, pension, .. } = self;
        if rate < -0.5 {
            return refuse(msg!("factor-rate-range"));
        }
        let name = self.table.clone().unwrap_or_else(|| official(pension, sex, 2020));
        let table = self.table(terminal, "table", &name, sex, age)?;
        let own = table.cnu(age, year, rate);
        let mut lines = vec![
            (msg!("factor-person"), msg!("factor-who", sex = sex.name(), age, year)),
            (msg!("factor-table"), named(&table)),
            (msg!("factor-rate"), Message::verbatim(rate)),
            (Message::verbatim("q"), msg!("factor-q", value = table.q(age, year))),
            (
                msg!("factor-life-expectancy"),
                msg!("factor-years", value = table.life_expectancy(age, year)),
            ),
            (msg!("factor-annuity-due"), factor(table.annuity_due(age, year, rate))),
            (msg!("factor-single"), factor(own)),
        ];
        match (pension, self.spouse_age) {
            (Pension::Survivor, Some(_)) => return refuse(msg!("factor-survivor-with-spouse")),
            (Pension::Survivor, None) => {
                lines.push((msg!("factor-survivor"), factor(SURVIVOR_SHARE * own)))
            }
            (_, Some(spouse_age)) => lines.extend(self.spouse_lines(terminal, &table, spouse_age)?),
            (_, None) => {}
        }
        let lang = terminal.lang;
        let said = |(label, value): &Line| format!("{:<17} {}\n", lang.say(label), lang.say(value));
        Ok(lines.iter().map(said).collect())
    }
}
