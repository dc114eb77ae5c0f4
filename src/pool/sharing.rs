//! The rules for sharing what the dead forfeit.

/// Every rule shares out a pot in proportion to claims, where a claim is balance · weight.
/// Stored files count on this order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sharing {
    /// Sabin and Forman: the forfeitures go to survivors, by q / (1 − q).
    NominalGain,
    /// Donnelly, Guillén and Nielsen: they go to everyone who began the year, by q.
    Overlay,
    /// They go to survivors, all at one rate.
    ProRata,
    /// Piggott, Valdez and Detzel: all the assets go to survivors, by 1 / (1 − q). That moves
    /// every benefit by one factor.
    GroupSelfAnnuitization,
}

/// How one year's pot was shared out.
#[derive(Clone, Copy, Debug, Default)]
pub struct Credit {
    /// What a unit of claim gets.
    pub scale: f64,
    /// The share of their own balances that survivors put in the pot: 0 or 1.
    pub pooled: f64,
}

impl Credit {
    /// The credit on a balance of this weight. It can be negative where balances are pooled.
    #[inline(always)]
    pub fn on(self, balance: f64, weight: f64) -> f64 {
        balance * weight * self.scale - balance * self.pooled
    }

    #[inline(always)]
    pub fn rate(self, weight: f64) -> f64 {
        self.on(1.0, weight)
    }
}

impl Sharing {
    pub const CHOICES: [(&str, Self); 4] = [
        ("nominal-gain", Self::NominalGain),
        ("overlay", Self::Overlay),
        ("group-self-annuitization", Self::GroupSelfAnnuitization),
        ("pro-rata", Self::ProRata),
    ];

    /// The weight of a unit of balance whose pricing rate is `q`.
    pub fn weight(self, q: f64) -> f64 {
        match self {
            // At the last age the whole balance has been paid out.
            _ if q >= 1.0 => 0.0,
            Self::NominalGain => q / (1.0 - q),
            Self::Overlay => q,
            Self::ProRata => 1.0,
            Self::GroupSelfAnnuitization => 1.0 / (1.0 - q),
        }
    }

    /// 1 if the estates of the year's dead take a share, else 0.
    pub fn estates(self) -> f64 {
        f64::from(self == Self::Overlay)
    }

    /// 1 if survivors' own balances go into the pot, else 0.
    pub fn pooled(self) -> f64 {
        f64::from(self == Self::GroupSelfAnnuitization)
    }

    /// What is shared out, from the balances of the year's dead and of its survivors.
    #[inline(always)]
    pub fn pot(self, released: f64, survivors: f64) -> f64 {
        released + self.pooled() * survivors
    }

    /// Shares out the year, from the balances of its dead and its survivors. `None` if nobody can
    /// take a credit.
    #[inline(always)]
    pub fn credit(self, released: f64, survivors: f64, claims: f64) -> Option<Credit> {
        let pot = self.pot(released, survivors);
        (claims > 0.0).then(|| Credit { scale: pot / claims, pooled: self.pooled() })
    }

    /// The credit that was recorded as its scale alone, with 0 for none.
    #[inline(always)]
    pub fn credit_at(self, scale: f64) -> Credit {
        if scale > 0.0 { Credit { scale, pooled: self.pooled() } } else { Credit::default() }
    }

    /// The rate of credit that is fair to a survivor whose pricing rate is `q`. Every rule but
    /// pro rata pays it when all goes as priced.
    pub fn fair_credit(self, q: f64) -> f64 {
        if self == Self::Overlay { self } else { Self::NominalGain }.weight(q)
    }

    /// Whether a claim is itself the fair credit.
    pub fn claims_are_fair(self) -> bool {
        matches!(self, Self::NominalGain | Self::Overlay)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn when_deaths_are_as_priced_only_pro_rata_is_unfair() {
        // 100 is held at each of two rates of mortality.
        let rates = [0.01, 0.2];
        for (name, rule) in Sharing::CHOICES {
            let claim = |q: f64| 100.0 * (1.0 - q + rule.estates() * q) * rule.weight(q);
            let credit = rule.credit(21.0, 179.0, rates.map(claim).iter().sum()).unwrap();
            for q in rates {
                let wanted = if name == "pro-rata" { 21.0 / 179.0 } else { rule.fair_credit(q) };
                assert!((credit.rate(rule.weight(q)) - wanted).abs() < 1e-15, "{name}");
            }
        }
    }
}
