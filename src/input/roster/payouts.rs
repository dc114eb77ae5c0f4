//! The payout options that a roster or a scenario may name.

use crate::contract::Benefits;
use crate::input::text::fold;
use crate::pool::PayoutOption;

pub struct Payouts {
    /// Those of `immediate` and `deferred-AGE`.
    pub benefits: Benefits,
    /// The scenario's strategies that members can hold.
    pub tontines: Vec<PayoutOption>,
}

impl Payouts {
    /// `immediate` and `deferred-AGE` keep their meaning, even if a strategy has such a name.
    pub fn named(&self, text: &str) -> Option<PayoutOption> {
        let words = fold(text);
        let built_in =
            PayoutOption::age_named(&words).map(|age| PayoutOption::from_age(age, self.benefits));
        let is_bare = words.split(' ').skip(1).all(|word| word.parse::<u32>().is_ok());
        if is_bare && built_in.is_some() {
            return built_in;
        }
        let exact = self.tontines.iter().find(|tontine| tontine.name == text);
        let alike = || self.tontines.iter().find(|tontine| fold(&tontine.name) == words);
        exact.or_else(alike).cloned().or(built_in)
    }

    /// The tontines' names, each after a comma.
    pub fn listed(&self) -> String {
        self.tontines.iter().map(|tontine| format!(", `{}`", tontine.name)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contract::Contract;

    #[test]
    fn a_strategy_is_found_however_it_is_spelt_and_takes_no_built_in_name() {
        let contract = Contract::level_tontine(0, 7);
        let tontines = ["con-herencia", "deferred-85", "inmediata-garantizada"]
            .map(|name| PayoutOption { name: name.into(), contract });
        let payouts = Payouts { benefits: Benefits::PLAIN, tontines: tontines.into() };
        let first_year = |text| payouts.named(text).map(|option| option.contract.first_year(65));
        let texts =
            ["Con Herencia", "deferred-85", "Inmediata garantizada", "inmediata simple", "rp"];
        assert_eq!(texts.map(first_year), [Some(7), Some(20), Some(7), Some(0), None]);
    }
}
