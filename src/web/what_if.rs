//! The scenario that a what-if sets against its baseline.

use serde_json::Value as Json;

use super::folder::{DRAFT, Folder};
use super::form::{Form, refuse_at, written_out};
use super::questions::{CRASH, CRASH_YEAR, FormPart};
use crate::describe;
use crate::error::{Result, refuse};
use crate::messages::msg;
use crate::report::changed_keys;
use crate::scenario::Gathered;
use crate::store::Side;

/// In percent. A fund that lost it all would leave nothing to compare.
const LARGEST_LOSS: f64 = 99.0;

fn side(gathered: &Gathered) -> Side {
    let Gathered { resolved, defaults, inputs, .. } = gathered;
    Side {
        folder: String::new(),
        scenario: resolved.clone(),
        defaults: defaults.clone(),
        inputs: inputs.clone(),
    }
}

impl Form {
    /// The setting that adds the crash to the stresses that the `baseline` has.
    fn crash(&self, baseline: &Json) -> Result<String> {
        // Whoever types −25 under "loss" means a loss too.
        let loss = self.number(CRASH).map_or(0.0, f64::abs);
        if !(loss > 0.0 && loss <= LARGEST_LOSS) {
            return refuse_at(CRASH, msg!("web-wanted-loss", most = LARGEST_LOSS));
        }
        let [first, years] =
            ["start_year", "years"].map(|key| baseline[key].as_f64().unwrap_or(0.0));
        let last = first + years - 1.0;
        let year = self.number(CRASH_YEAR).unwrap_or(f64::NAN);
        if year.fract() != 0.0 || !(first..=last).contains(&year) {
            return refuse_at(CRASH_YEAR, msg!("web-wanted-year", first, last));
        }
        let own =
            describe::items(&baseline["market"]["stresses"]).iter().flat_map(toml::Value::try_from);
        let own: String = own.map(|stress| format!(", {stress}")).collect();
        Ok(format!("market.stresses=[{{ year = {year}, return = \"-{loss}%\" }}{own}]"))
    }

    /// The scenario `text` with the changes that are asked about, and those changes in words.
    pub(super) fn changed(
        &self,
        text: &str,
        baseline: &Gathered,
        folder: &Folder,
    ) -> Result<(String, String)> {
        let mut settings = self.settings(|part| part == FormPart::Asked)?;
        if !self.value(CRASH).is_empty() {
            settings.push(self.crash(&baseline.resolved)?);
        }
        let (files, source) = folder.files(DRAFT, text);
        let changed = written_out(files, &source, &settings)?;
        let sides = [&side(baseline), &side(&folder.load(DRAFT, &changed, &[])?.gathered)];
        match changed_keys::listed(&changed_keys::changes(sides), sides, usize::MAX, self.lang) {
            Some(listed) => Ok((changed, listed)),
            None => refuse(msg!("web-nothing-changed")),
        }
    }
}
