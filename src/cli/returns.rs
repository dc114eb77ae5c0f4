//! `tontina returns`: monthly real returns from the Superintendencia's share values, as CSV.

use super::terminal::Terminal;
use crate::error::Result;
use crate::scenario::{from_flags, history};

#[derive(clap::Args)]
pub struct ReturnsCommand {
    #[arg(required = true)]
    files: Vec<String>,
    #[arg(long, value_name = "FILE")]
    uf: String,
    #[arg(long, value_name = "NAME")]
    manager: Option<String>,
}

impl ReturnsCommand {
    pub fn execute(self, terminal: Terminal) -> Result<String> {
        // As in a scenario, a table may name the funds, or say how to read a file.
        let item = |file: &String| {
            if file.starts_with('{') {
                file.clone()
            } else {
                toml::Value::from(&**file).to_string()
            }
        };
        let files = match &self.files[..] {
            [only] => only.clone(),
            files => format!("[{}]", files.iter().map(item).collect::<Vec<_>>().join(", ")),
        };
        let mut keys = vec![("files", files), ("uf", self.uf)];
        keys.extend(self.manager.map(|name| ("manager", name)));
        let (history, gathered) = from_flags(&keys, |root| history::share_values(root, &[]))?;
        terminal.inputs(&gathered.inputs);
        terminal.notes(&gathered.notes);

        let growth: Vec<_> =
            (0..history.names.len()).map(|fund| history.real_growth(fund)).collect();
        let mut text = format!(
            "month,{}\n",
            history.names.iter().map(|name| cell(name)).collect::<Vec<_>>().join(",")
        );
        for month in 0..history.months() {
            let returns: String =
                growth.iter().map(|fund| format!(",{:.8}", fund[month] - 1.0)).collect();
            text += &format!("{}{returns}\n", history.first_month.plus(month));
        }
        Ok(text)
    }
}

/// A user's name as one cell, which a spreadsheet will not take for a formula.
fn cell(name: &str) -> String {
    if name.chars().all(char::is_alphanumeric) {
        return name.into();
    }
    let guard = if name.starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("\"{guard}{}\"", name.replace('"', "\"\""))
}
