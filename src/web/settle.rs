//! The form that settles a real year.

use super::folder::{DRAFT, Folder};
use super::form::{Checked, Form, refuse_at};
use super::questions::{CURRENCY, DEATHS, HOUSEHOLDS, RETURNS, TERMS};
use super::task::Task;
use crate::error::{Result, refuse};
use crate::messages::msg;
use crate::scenario::built_in;

impl Form {
    /// The user's own terms, or else today's Chile with its books in the chosen currency.
    pub(super) fn terms(&self) -> (&str, Vec<String>) {
        if !self.value(TERMS).is_empty() {
            return (self.value(TERMS), Vec::new());
        }
        let pesos = &built_in::as_written(built_in::TODAY)["money"]["rates"]["CLP"];
        let money = match self.value(CURRENCY) {
            "UF" => "money.show=UF".into(),
            _ => format!("money={{ unit = 'CLP', rates = {{ UF = '{pesos} CLP' }} }}"),
        };
        (built_in::TODAY, vec![money])
    }

    /// Works the year out, which is how its files are checked.
    pub(super) fn settlement(&self, text: String, folder: &Folder) -> Result<Checked> {
        let is_lacking = |field: &_| self.text.is_none() && self.value(*field).is_empty();
        if let Some(field) = [HOUSEHOLDS, DEATHS].into_iter().find(is_lacking) {
            return refuse(msg!("web-wanted-file", field = field.id));
        }
        let gathered = match folder.settlement(DRAFT, &text) {
            Ok(settlement) => settlement.gathered,
            Err(failure) => {
                return match failure.message.argument("fund").filter(|_| self.text.is_none()) {
                    Some(fund) => refuse_at(RETURNS, msg!("web-return-lacking", fund)),
                    None => Err(failure),
                };
            }
        };
        Ok(Checked { task: Task::Settle { text }, gathered, change: None })
    }
}
