//! `tontina fit`.

use clap::value_parser;

use super::flags::sex;
use crate::error::Result;
use crate::mortality::Sex;
use crate::scenario::table_from_flag;

#[derive(clap::Args)]
pub struct Flags {
    /// A built-in name, a file or a law, written as in a scenario
    table: String,
    /// The first age to fit
    #[arg(long, value_name = "AGE", default_value = "65")]
    from: u32,
    /// The last age to fit
    #[arg(long, value_name = "AGE", default_value = "94")]
    to: u32,
    /// Follow those who are of the first age in this year [default: the table's base year]
    #[arg(long, value_parser = value_parser!(i32).range(1800..=2500))]
    year: Option<i32>,
    /// Whose column to take from a file that has both
    #[arg(long, value_name = "male|female", value_parser = sex)]
    sex: Option<Sex>,
}

impl Flags {
    pub fn execute(self) -> Result<String> {
        let (table, gathered) = table_from_flag("table", &self.table, self.sex, self.year)?;
        super::say_inputs(&gathered.inputs);
        super::say_notes(&gathered.notes);
        let law = table.fit_gompertz(self.from..=self.to, self.year.unwrap_or(table.base_year))?;
        Ok(format!(
            "{{ law = \"gompertz\", modal = {:.6}, dispersion = {:.6} }}\n",
            law.modal, law.dispersion
        ))
    }
}
