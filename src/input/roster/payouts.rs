//! The products that a roster or a scenario may name.

use crate::contract::{Benefits, Contract, DeathBenefit, Leg, Product, Strategy};
use crate::input::text::{fold, is_one_of};

/// A kind of product that people name in their own words.
struct Usual {
    /// Folded, without spaces.
    names: &'static str,
    is: fn(&Contract) -> bool,
}

const USUAL: [Usual; 3] = [
    Usual {
        names: "retiroprogramado, rp, programmedwithdrawal, programmedwithdrawals, pw",
        is: Contract::is_programmed_withdrawal,
    },
    Usual {
        names: "rentavitalicia, rv, rentavitaliciainmediata, rvi, rentavitaliciasimple, annuity, lifeannuity",
        is: |contract| contract.is_annuity() && contract.first_year(0) == 0,
    },
    Usual {
        names: "tontina, tontine",
        is: |contract| contract.product == Product::Tontine { first_age: 0, wait: 0 },
    },
];

pub struct Payouts {
    /// Those of `immediate` and `deferred-AGE`.
    pub benefits: Benefits,
    /// All the scenario's, shown or not.
    pub strategies: Vec<Strategy>,
}

/// The first age that folded words name: `immediate`, `deferred 85`, `diferida a los 85`.
fn age_named(words: &str) -> Option<u32> {
    let age = words.trim_start_matches(|c: char| !c.is_ascii_digit());
    match words.split(|c: char| !c.is_alphabetic()).next()? {
        "immediate" | "inmediata" | "inmediato" if age.is_empty() => Some(0),
        "deferred" | "diferida" | "diferido" => age.trim_end_matches(" anos").parse().ok(),
        _ => None,
    }
}

/// The product's place in `products`, at the end if it is new.
pub fn place_in(products: &mut Vec<Strategy>, product: Strategy) -> usize {
    products.iter().position(|known| *known == product).unwrap_or_else(|| {
        products.push(product);
        products.len() - 1
    })
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

impl Payouts {
    /// The level tontine that pays from this age; 0 for at once.
    pub fn level_from(&self, first_age: u32) -> Strategy {
        let name = match first_age {
            0 => "immediate".into(),
            age => format!("deferred-{age}"),
        };
        let contract =
            Contract { benefits: self.benefits, ..Contract::level_tontine(first_age, 0) };
        Strategy { name, legs: vec![Leg::whole(contract)] }
    }

    /// `immediate` and `deferred-AGE` keep their meaning, even if a strategy has such a name.
    pub fn named(&self, text: &str) -> Option<Strategy> {
        let words = fold(text);
        let built_in = age_named(&words).map(|age| self.level_from(age));
        let is_bare = words.split(' ').skip(1).all(|word| word.parse::<u32>().is_ok());
        if is_bare && built_in.is_some() {
            return built_in;
        }
        let exact = self.strategies.iter().find(|strategy| strategy.name == text);
        let alike = || self.strategies.iter().find(|strategy| fold(&strategy.name) == words);
        exact.or_else(alike).or_else(|| self.of_usual_name(&words)).cloned().or(built_in)
    }

    /// The strategy that words such as "RV" stand for, if just one can be meant: the one of its kind,
    /// the one with such a name, or the one with no death benefit and no increase.
    fn of_usual_name(&self, words: &str) -> Option<&Strategy> {
        let is_usual = |usual: &Usual, words: &str| is_one_of(&words.replace(' ', ""), usual.names);
        let usual = USUAL.iter().find(|usual| is_usual(usual, words))?;
        let those = |is_meant: fn(&Contract) -> bool| {
            self.strategies.iter().filter(move |strategy| {
                strategy.only_contract().is_some_and(|own| (usual.is)(&own) && is_meant(&own))
            })
        };
        let is_simple = |Contract { benefits, .. }: &Contract| {
            benefits.on_death == DeathBenefit::None && benefits.increase.is_none()
        };
        only(those(|_| true))
            .or_else(|| only(those(|_| true).filter(|own| is_usual(usual, &fold(&own.name)))))
            .or_else(|| only(those(is_simple)))
    }

    /// The strategies' names, each after a comma.
    pub fn listed(&self) -> String {
        self.strategies.iter().map(|strategy| format!(", `{}`", strategy.name)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contract::{Factor, Rate};

    fn payouts(strategies: &[(&str, Contract)]) -> Payouts {
        let strategy = |&(name, contract): &(&str, Contract)| Strategy {
            name: name.into(),
            legs: vec![Leg::whole(contract)],
        };
        Payouts { benefits: Benefits::PLAIN, strategies: strategies.iter().map(strategy).collect() }
    }

    #[test]
    fn a_strategy_is_found_however_it_is_spelt_and_takes_no_built_in_name() {
        let contract = Contract::level_tontine(0, 7);
        let payouts = payouts(
            &["con-herencia", "deferred-85", "inmediata-garantizada"].map(|name| (name, contract)),
        );
        let first_year =
            |text| payouts.named(text).map(|product| product.legs[0].contract.first_year(65));
        let texts =
            ["Con Herencia", "deferred-85", "Inmediata garantizada", "inmediata simple", "rp"];
        assert_eq!(texts.map(first_year), [Some(7), Some(20), Some(7), Some(0), None]);
    }

    #[test]
    fn a_usual_name_is_understood_only_where_one_strategy_can_be_meant() {
        let of = |product, factor| Contract::new(product, factor, Rate::Fixed(0.0));
        let annuity = of(Product::PLAIN_ANNUITY, Factor::AnnuityDue);
        let benefits = Benefits { on_death: DeathBenefit::Guarantee(15), ..Benefits::PLAIN };
        let guaranteed = Contract { benefits, ..annuity };
        let meant = |text, strategies: &[_]| payouts(strategies).named(text).map(|own| own.name);
        let withdrawals = [
            ("a", of(Product::Withdrawal, Factor::Certain(5))),
            ("b", of(Product::Withdrawal, Factor::Cnu)),
        ];
        assert_eq!(meant("R.P.", &withdrawals).unwrap(), "b");
        assert_eq!(meant("Renta Vitalicia", &[("a", guaranteed)]).unwrap(), "a");
        assert_eq!(meant("RV", &[("a", guaranteed), ("b", annuity)]).unwrap(), "b");
        assert_eq!(meant("RV", &[("a", annuity), ("annuity", annuity)]).unwrap(), "annuity");
        assert_eq!(meant("RV", &[("a", annuity), ("b", annuity)]), None);
        assert_eq!(meant("Renta vitalicia diferida", &[("a", annuity)]), None);
    }
}
