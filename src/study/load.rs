//! A scenario, read into its study.

use super::kinds::{self, Study};
use crate::error::Result;
use crate::input::Files;
use crate::scenario::{self, Gathered, Loaded};
use crate::store::Recorded;

/// A study with all its input files read and every key checked.
#[derive(Debug)]
pub struct Scenario {
    name: String,
    pub(crate) gathered: Gathered,
    pub(crate) study: Study,
}

impl Scenario {
    /// Loads a TOML file or a built-in scenario, then applies each `KEY=VALUE` of `settings`, as
    /// `--set` does.
    pub fn load(source: &str, settings: &[&str]) -> crate::Result<Self> {
        Ok(Self::load_from(Files::default(), source, settings)?)
    }

    /// Reads a scenario from its text. It may have a `base`, and any path in it starts from the
    /// working folder. Its name is `scenario`.
    pub fn from_toml(text: &str) -> crate::Result<Self> {
        let Loaded { name, value, gathered } = scenario::parse(text, kinds::read)?;
        Ok(Self { name, gathered, study: value })
    }

    pub(crate) fn load_from(
        files: Files,
        source: &str,
        settings: &[impl AsRef<str>],
    ) -> Result<Self> {
        let Loaded { name, value, gathered } =
            scenario::load(files, source, settings, kinds::read)?;
        Ok(Self { name, gathered, study: value })
    }

    /// The same, with the built-in values and defaults that stored work `recorded` for this `case`.
    /// The record is of the scenario before the `moved` settings, so it undoes nothing that they do.
    pub(crate) fn load_as_recorded(
        files: Files,
        source: &str,
        [settings, moved]: [&[String]; 2],
        recorded: &Recorded,
        case: usize,
    ) -> Result<Self> {
        let today = Self::load_from(files.clone(), source, settings)?;
        let Gathered { resolved, inputs, defaults, .. } = &today.gathered;
        let keys = recorded.keys(case, resolved, inputs, defaults);
        if keys.is_empty() && moved.is_empty() {
            return Ok(today);
        }
        let settings = &[settings, moved].concat();
        let Loaded { name, value, gathered } =
            scenario::load_as_recorded(files, source, settings, &keys, kinds::read)?;
        Ok(Self { name, gathered, study: value })
    }

    /// Its `vary` key: what a sweep of it varies, unless flags say.
    pub(crate) fn varied(&self) -> Vec<String> {
        let vary = &self.gathered.resolved["vary"];
        let items = vary.as_array().map_or(std::slice::from_ref(vary), Vec::as_slice);
        items.iter().filter_map(|item| Some(item.as_str()?.into())).collect()
    }

    /// The built-in name, or the file's name without its ending.
    pub fn name(&self) -> &str {
        &self.name
    }
}
