//! `tontina quote`.

use serde_json::Value as Json;

use super::terminal::Terminal;
use super::values::{age, sex, whole};
use crate::Scenario;
use crate::error::{Result, refuse};
use crate::input::Files;
use crate::messages::msg;
use crate::mortality::Sex;
use crate::scenario::{self, built_in};
use crate::study::{Quotes, Study};

#[derive(clap::Args)]
pub struct QuoteCommand {
    #[arg(default_value = built_in::TODAY)]
    scenario: String,
    #[arg(long, value_name = "male|female", value_parser = sex, requires_all = ["age", "balance"])]
    sex: Option<Sex>,
    #[arg(long, value_parser = age, requires = "sex")]
    age: Option<u32>,
    #[arg(long, value_name = "AMOUNT", requires = "sex", allow_hyphen_values = true)]
    balance: Option<String>,
    #[arg(long, value_name = "MONTHS", requires = "sex", allow_hyphen_values = true)]
    contribution_months: Option<String>,
    #[arg(long, value_name = "AGE", value_parser = age, requires = "sex")]
    spouse_age: Option<u32>,
    #[arg(long, value_name = "male|female", value_parser = sex, requires = "spouse_age")]
    spouse_sex: Option<Sex>,
    #[arg(long, value_name = "AMOUNT", requires = "spouse_age", allow_hyphen_values = true)]
    spouse_balance: Option<String>,
    #[arg(long, value_name = "MONTHS", requires = "spouse_balance", allow_hyphen_values = true)]
    spouse_contribution_months: Option<String>,
    #[arg(long, requires = "sex")]
    fund: Option<String>,
    #[arg(long, value_name = "INCOME", requires = "sex")]
    other_income: Option<String>,
    #[arg(long, value_name = "N", value_parser = whole(1..=1000_u32), conflicts_with = "sex")]
    retiree: Option<u32>,
    #[arg(long = "set", value_name = "KEY=VALUE")]
    settings: Vec<String>,
    #[arg(long)]
    json: bool,
}

impl QuoteCommand {
    /// That of the scenario's first retiree, or else its market's first.
    fn usual_fund(&self) -> Result<Option<String>> {
        let read = scenario::load(Files::default(), &self.scenario, &self.settings, |root| {
            let of_retiree = root.get("retirees").items().first().map(|first| first.get("fund"));
            let funds = root.get("market").get("funds").entries()?;
            let stated = of_retiree.map(|fund| fund.label()).transpose()?.flatten();
            Ok(stated.or(funds.first().map(|fund| fund.0.into())))
        });
        Ok(read?.value)
    }

    /// No pool is simulated, so the scale of its money is no reason to refuse.
    fn any_pool(&self) -> Result<Vec<String>> {
        let has_pool = |root: &scenario::Key| {
            Ok(root.get("study").label()?.is_none_or(|study| study.eq_ignore_ascii_case("pool")))
        };
        let read = scenario::load(Files::default(), &self.scenario, &self.settings, has_pool)?;
        Ok(Vec::from_iter(read.value.then(|| "pool.allow_mixed_scales=true".into())))
    }

    /// The settings that put the flags' household in place of the scenario's retirees.
    fn household(&self) -> Result<Vec<String>> {
        if self.sex.is_none() {
            return Ok(Vec::new());
        }
        let fund = if self.fund.is_some() { self.fund.clone() } else { self.usual_fund()? };
        let keys = [
            ("sex", self.sex.map(|sex| sex.name().into())),
            ("age", self.age.map(|age| age.to_string())),
            ("balance", self.balance.clone()),
            ("fund", fund.map(|name| Json::from(name).to_string())),
            ("other_income", self.other_income.clone()),
            ("spouse.age", self.spouse_age.map(|age| age.to_string())),
            ("spouse.balance", self.spouse_balance.clone()),
            ("contribution_months", self.contribution_months.clone()),
            ("spouse.contribution_months", self.spouse_contribution_months.clone()),
            ("spouse.sex", self.spouse_sex.map(|sex| sex.name().into())),
        ];
        let given = keys
            .into_iter()
            .filter_map(|(key, value)| Some(format!("retirees.1.{key}={}", value?)));
        Ok(["retirees=[{}]".into()].into_iter().chain(given).collect())
    }

    pub fn execute(self, terminal: Terminal) -> Result<String> {
        let settings = [self.any_pool()?, self.settings.clone(), self.household()?].concat();
        let scenario = Scenario::load_from(Files::default(), &self.scenario, &settings)?;
        let Study::Pool(study) = &scenario.study else {
            return refuse(msg!("quote-needs-pool", name = scenario.name()));
        };
        terminal.inputs(&scenario.gathered.inputs);
        terminal.notes(&scenario.gathered.notes);
        let retirees = &study.valuation.retirees;
        let number = self.retiree.unwrap_or(1) as usize;
        let Some(retiree) = retirees.get(number - 1) else {
            return refuse(msg!("quote-no-such-retiree", number, count = retirees.len()));
        };
        let quotes = Quotes::new(study, retiree, &scenario.gathered.resolved);
        Ok(if self.json {
            format!("{:#}\n", quotes.to_json())
        } else {
            quotes.to_text(terminal.lang)
        })
    }
}
