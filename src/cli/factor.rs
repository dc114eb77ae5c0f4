//! `tontina factor`.

use clap::{ValueEnum, value_parser};

use super::flags::{fraction, sex};
use crate::error::{Result, refuse};
use crate::mortality::{LifeTable, SURVIVOR_SHARE, Sex};
use crate::scenario::table_from_flag;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Pension {
    OldAge,
    Disability,
    /// The person is a surviving spouse
    Survivor,
}

#[derive(clap::Args)]
pub struct Flags {
    #[arg(long, value_name = "male|female", value_parser = sex)]
    sex: Sex,
    /// Age last birthday on 1 January
    #[arg(long)]
    age: u32,
    /// The calendar year
    #[arg(long, value_parser = value_parser!(i32).range(1800..=2500))]
    year: i32,
    /// The yearly interest rate, such as 0.03 or 3%
    #[arg(long, default_value = "0.03", value_parser = fraction, allow_hyphen_values = true)]
    rate: f64,
    /// The kind of pension, which picks among Chile's 2020 tables
    #[arg(long, value_enum, default_value = "old-age")]
    pension: Pension,
    /// Another table: a built-in name, a file or a law, written as in a scenario
    #[arg(long)]
    table: Option<String>,
    /// Average the improvement factors over this many ages
    #[arg(long, value_name = "AGES", default_value = "1")]
    smoothing: u32,
    /// Add a spouse of this age
    #[arg(long, value_name = "AGE")]
    spouse_age: Option<u32>,
    /// [default: the other sex]
    #[arg(long, value_name = "male|female", value_parser = sex, requires = "spouse_age")]
    spouse_sex: Option<Sex>,
    /// [default: CB-H or B-M, of 2014 beside a 2014 table and otherwise of 2020]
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

impl Flags {
    fn table(&self, flag: &str, name: &str, sex: Sex, age: u32) -> Result<LifeTable> {
        let (table, gathered) = table_from_flag(flag, name, Some(sex), Some(self.year))?;
        super::say_inputs(&gathered.inputs);
        super::say_notes(&gathered.notes);
        if !table.ages().contains(&age) {
            return refuse(format!(
                "age {age} is outside {}, which covers {} to {}",
                table.name(),
                table.ages().start(),
                table.omega()
            ));
        }
        table.smoothed(self.smoothing)
    }

    pub fn execute(self) -> Result<String> {
        let Self { sex, age, year, rate, pension, .. } = self;
        if rate < -0.5 {
            return refuse("--rate must be at least -50%");
        }
        let table = self.table(
            "table",
            &self.table.clone().unwrap_or_else(|| official(pension, sex, 2020)),
            sex,
            age,
        )?;
        let own = table.cnu(age, year, rate);
        let mut lines = vec![
            ("person", format!("{}, aged {age} in {year}", sex.name())),
            ("table", table.name().into()),
            ("rate", rate.to_string()),
            ("q", format!("{:.8}", table.q(age, year))),
            ("life expectancy", format!("{:.4}", table.life_expectancy(age, year))),
            ("annuity-due", format!("{:.6}", table.annuity_due(age, year, rate))),
            ("CNU, single life", format!("{own:.6}")),
        ];
        match (pension, self.spouse_age) {
            (Pension::Survivor, Some(_)) => {
                return refuse(
                    "--spouse-age does not go with --pension survivor: give the survivor's own --sex and --age",
                );
            }
            (Pension::Survivor, None) => {
                lines.push(("CNU, survivor", format!("{:.6}", SURVIVOR_SHARE * own)))
            }
            (_, Some(spouse_age)) => {
                let other = self.spouse_sex.unwrap_or(Sex::BOTH[1 - sex as usize]);
                let usual = || {
                    official(
                        Pension::Survivor,
                        other,
                        if table.name().ends_with("-2014") { 2014 } else { 2020 },
                    )
                };
                let spouse = self.table(
                    "spouse-table",
                    &self.spouse_table.clone().unwrap_or_else(usual),
                    other,
                    spouse_age,
                )?;
                let added = table.spouse_cnu(age, (&spouse, spouse_age), year, rate);
                lines.push((
                    "spouse",
                    format!("{}, aged {spouse_age}, on {}", other.name(), spouse.name()),
                ));
                lines.extend([
                    ("CNU, spouse", format!("{added:.6}")),
                    ("CNU, total", format!("{:.6}", own + added)),
                ]);
            }
            (_, None) => {}
        }
        Ok(lines.iter().map(|(label, value)| format!("{label:<18}{value}\n")).collect())
    }
}
