//! The rules for sharing what the dead forfeit. Each shares out a pot in proportion to claims:
//!
//! ```text
//! claim  = balance at risk · weight
//! credit = claim · pot / Σ claims, less the balance itself if that went into the pot
//! ```

/// Declares each rule's file, and lists its `RULE`.
macro_rules! rules {
    ($($file:ident,)*) => {
        $(pub mod $file;)*

        /// The values of `pool.sharing`. The first is the default.
        pub const RULES: &[Sharing] = &[$($file::RULE),*];
    };
}

rules! {
    nominal_gain,
    overlay,
    group_self_annuitization,
    pro_rata,
}

#[derive(Clone, Copy, Debug)]
pub struct Sharing {
    pub name: &'static str,
    /// The weight of a unit of balance, from its pricing q, which is below 1.
    weight: fn(f64) -> f64,
    /// What that is multiplied by, from the balance at risk. Households are not grouped under a rule
    /// that has this.
    pub by_balance: Option<fn(f64) -> f64>,
    /// Whether the estates of the year's dead have claims too.
    pub estates_share: bool,
    /// Whether survivors put their own balances in the pot.
    pub pools_balances: bool,
    pub fairness: Fairness,
}

/// How a rule's credits stand to [fair ones](Sharing::fair_credit). A test checks what a rule says.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fairness {
    /// Each claim is itself the fair credit.
    ClaimIsFairCredit,
    /// Each credit is fair when deaths are as priced.
    WhenAsPriced,
    Unfair,
}

/// How one year's pot was shared out.
#[derive(Clone, Copy, Debug, Default)]
pub struct Credit {
    /// What a unit of claim gets.
    pub scale: f64,
    pub pools_balances: bool,
}

impl Credit {
    /// The credit on a unit of balance that has this `weight`.
    pub fn rate(self, weight: f64) -> f64 {
        weight * self.scale - f64::from(self.pools_balances)
    }
}

impl Sharing {
    /// The forfeitures go to survivors by this weight, with no promise of fairness.
    const fn new(name: &'static str, weight: fn(f64) -> f64) -> Self {
        Self {
            name,
            weight,
            by_balance: None,
            estates_share: false,
            pools_balances: false,
            fairness: Fairness::Unfair,
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        RULES.iter().copied().find(|rule| rule.name == name)
    }

    /// The weight of a unit of balance whose pricing rate is `q`.
    pub fn weight(self, q: f64) -> f64 {
        // At the last age the whole balance has been paid out.
        if q >= 1.0 { 0.0 } else { (self.weight)(q) }
    }

    /// That `weight`, for a balance of this size.
    pub fn weigh(self, weight: f64, at_risk: f64) -> f64 {
        match self.by_balance {
            Some(multiplier) if at_risk > 0.0 => weight * multiplier(at_risk),
            _ => weight,
        }
    }

    /// Whether it can be fair to couples, and to those with a death benefit.
    pub fn suits_households(self) -> bool {
        !self.estates_share && self.fairness != Fairness::Unfair
    }

    /// Whether twice the balance has twice the claim.
    pub fn is_linear(self) -> bool {
        self.by_balance.is_none()
    }

    /// What is shared out, from the balances of the year's dead and of its survivors.
    pub fn pot(self, released: f64, survivors: f64) -> f64 {
        if self.pools_balances { released + survivors } else { released }
    }

    /// Shares out the year. `None` if nobody can take a credit.
    pub fn credit(self, released: f64, survivors: f64, claims: f64) -> Option<Credit> {
        let pot = self.pot(released, survivors);
        (claims > 0.0).then(|| Credit { scale: pot / claims, pools_balances: self.pools_balances })
    }

    /// The credit that was recorded as its scale alone, with 0 for none.
    pub fn credit_at(self, scale: f64) -> Credit {
        Credit { scale: scale.max(0.0), pools_balances: self.pools_balances && scale > 0.0 }
    }

    /// The rate of credit that leaves someone whose pricing rate is `q` with no expected gain or
    /// loss: q / (1 − q), or q where it is paid whether they live or die.
    pub fn fair_credit(self, q: f64) -> f64 {
        if self.estates_share { overlay::RULE.weight(q) } else { nominal_gain::RULE.weight(q) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each member's q and balance.
    const POOL: [(f64, f64); 3] = [(0.01, 100.0), (0.2, 1e3), (0.05, 1e7)];

    /// Each one's weight and rate of credit, when deaths are as priced.
    fn as_priced(rule: Sharing) -> [(f64, f64); 3] {
        let weight = |q: f64, balance: f64| rule.weigh(rule.weight(q), balance);
        let sharers = |q: f64| if rule.estates_share { 1.0 } else { 1.0 - q };
        let released = POOL.iter().map(|(q, balance)| q * balance).sum();
        let survivors = POOL.iter().map(|(q, balance)| (1.0 - q) * balance).sum();
        let claims =
            POOL.iter().map(|&(q, balance)| sharers(q) * balance * weight(q, balance)).sum();
        let credit = rule.credit(released, survivors, claims).unwrap();
        POOL.map(|(q, balance)| (weight(q, balance), credit.rate(weight(q, balance))))
    }

    #[test]
    fn each_rule_is_as_fair_as_it_says() {
        for &rule in RULES {
            let is_fair = |rates: [f64; 3]| {
                (0..3).all(|i| (rates[i] - rule.fair_credit(POOL[i].0)).abs() < 1e-14)
            };
            let found = as_priced(rule);
            let fairness = if is_fair(found.map(|(weight, _)| weight)) {
                Fairness::ClaimIsFairCredit
            } else if is_fair(found.map(|(_, rate)| rate)) {
                Fairness::WhenAsPriced
            } else {
                Fairness::Unfair
            };
            assert_eq!(rule.fairness, fairness, "{}", rule.name);
        }
    }

    #[test]
    fn pro_rata_pays_everyone_one_rate() {
        for (_, rate) in as_priced(pro_rata::RULE) {
            assert!((rate - 500_201.0 / 9_500_899.0).abs() < 1e-15);
        }
    }

    #[test]
    fn every_rule_has_its_own_name_and_terms_that_go_together() {
        for (place, rule) in RULES.iter().enumerate() {
            assert!(RULES[..place].iter().all(|other| other.name != rule.name));
            // The dead have no balance left to pool.
            assert!(!(rule.estates_share && rule.pools_balances), "{}", rule.name);
        }
    }
}
