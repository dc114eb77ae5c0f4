//! `tontina fit`.

use super::terminal::Terminal;
use super::values::{age, sex, whole};
use crate::error::Result;
use crate::mortality::Sex;
use crate::scenario::table_from_flag;

#[derive(clap::Args)]
pub struct Flags {
    table: String,
    #[arg(long, value_name = "AGE", default_value = "65", value_parser = age)]
    from: u32,
    #[arg(long, value_name = "AGE", default_value = "94", value_parser = age)]
    to: u32,
    #[arg(long, value_parser = whole(1800..=2500))]
    year: Option<i32>,
    #[arg(long, value_name = "male|female", value_parser = sex)]
    sex: Option<Sex>,
}

impl Flags {
    pub fn execute(self, terminal: Terminal) -> Result<String> {
        let (table, gathered) = table_from_flag("table", &self.table, self.sex, self.year)?;
        terminal.inputs(&gathered.inputs);
        terminal.notes(&gathered.notes);
        let law = table.fit_gompertz(self.from..=self.to, self.year.unwrap_or(table.base_year))?;
        Ok(format!(
            "{{ law = \"gompertz\", modal = {:.6}, dispersion = {:.6} }}\n",
            law.modal, law.dispersion
        ))
    }
}
