//! What a type of strategy must give, and what it may ask of its keys.

use crate::contract::{
    Benefits, Contract, DeathBenefit, Factor, Leg, Payments, Product, Rate, Surrender,
};
use crate::error::Result;
use crate::limits;
use crate::messages::msg;
use crate::population::Design;
use crate::scenario::{Key, RATE, SHARE};

/// Chile's programmed-withdrawal rate has stood about this far above the annuity rate.
const PW_SPREAD: f64 = 0.006;

/// A value of a strategy's `type`.
pub struct StrategyKind {
    pub name: &'static str,
    /// Its keys, besides `type`, `label`, `shown`, the charges and the least pension.
    pub keys: &'static [&'static str],
    /// How it splits a premium. The shares sum to 1.
    pub legs: fn(&StrategyKeys) -> Result<Vec<Leg>>,
}

/// One strategy of the scenario, being read.
pub struct StrategyKeys<'a> {
    pub key: Key<'a>,
    pub design: &'a Design,
    /// The name of every strategy in the scenario.
    pub names: &'a [&'a str],
    /// The legs of another of them; `None` if that one is made from this.
    pub legs_of: &'a dyn Fn(&str) -> Result<Option<Vec<Leg>>>,
}

/// When a temporal withdrawal ends, or a deferred pension begins.
#[derive(Clone, Copy)]
pub enum Milestone {
    AtAge(u32),
    AfterYears(usize),
}

impl Milestone {
    /// The first age and the wait of a pension that begins then.
    pub fn deferral(self) -> (u32, usize) {
        match self {
            Self::AtAge(age) => (age, 0),
            Self::AfterYears(years) => (0, years),
        }
    }
}

/// What `rate` may name.
#[derive(Clone, Copy, PartialEq)]
pub enum RateName {
    /// The fund's mean return.
    Fund,
    /// The annuity rate plus the usual spread of programmed withdrawal.
    Pw,
    /// The annuity rate.
    Market,
}

impl RateName {
    const CHOICES: [(&str, Self); 3] =
        [("fund", Self::Fund), ("pw", Self::Pw), ("market", Self::Market)];

    fn name(self) -> &'static str {
        Self::CHOICES[self as usize].0
    }
}

impl StrategyKeys<'_> {
    /// From `rate` and `spread`.
    pub fn rate(&self, usual: RateName, product: Product) -> Result<Rate> {
        let rate = self.key.get("rate");
        let spread = self.key.get("spread");
        let named = if !rate.is_set() {
            rate.assume(usual.name());
            Some(usual)
        } else if rate.is_text() {
            Some(rate.choice(&RateName::CHOICES)?)
        } else {
            None
        };
        match named {
            None | Some(RateName::Fund) if spread.is_set() => {
                spread.fault(msg!("scenario-spread-needs-market"))
            }
            None => Ok(Rate::Fixed(rate.number(RATE)?)),
            Some(RateName::Fund) => {
                Ok(Rate::Fund { less_fee: matches!(product, Product::Tontine { .. }) })
            }
            Some(named) if self.design.market.annuity_rate.is_none() => {
                rate.fault(msg!("scenario-needs-annuity-rate", name = named.name()))
            }
            Some(named) => {
                let usual = if named == RateName::Pw { PW_SPREAD } else { 0.0 };
                Ok(Rate::Market { spread: spread.number_or(usual, -0.2..=0.2)? })
            }
        }
    }

    /// From whichever of `guarantee_years`, `bequest_share` and `money_back` is not zero.
    pub fn death_benefit(&self) -> Result<DeathBenefit> {
        let years =
            self.key.get("guarantee_years").optional(|key| key.whole(0..=limits::AGE.into()))?;
        let share = self.key.get("bequest_share").optional(|key| key.number(SHARE))?;
        let money_back = self.key.get("money_back").optional(|key| key.flag_or(false))?;
        let mut given = [
            years.filter(|&years| years > 0).map(DeathBenefit::Guarantee),
            share.filter(|&share| share > 0.0).map(DeathBenefit::Share),
            (money_back == Some(true)).then_some(DeathBenefit::MoneyBack),
        ]
        .into_iter()
        .flatten();
        match (given.next(), given.next()) {
            (benefit, None) => Ok(benefit.unwrap_or(DeathBenefit::None)),
            (_, Some(_)) => self.key.fault(msg!("scenario-two-death-benefits")),
        }
    }

    /// A tontine for life. Its money back is worked out once, so it needs a rate that stays.
    pub fn tontine(&self, first_age: u32, wait: usize) -> Result<Contract> {
        let contract = self.for_life(Product::Tontine { first_age, wait }, RateName::Fund)?;
        if contract.has_money_back() && contract.rate.is_random() {
            return self.key.get("money_back").fault(msg!("scenario-money-back-needs-one-rate"));
        }
        Ok(Contract { surrender: self.surrender()?, ..contract })
    }

    /// From `surrender`. Unless it says otherwise, the dying leave as often as the rest, and at no charge.
    fn surrender(&self) -> Result<Option<Surrender>> {
        let key = self.key.get("surrender");
        if !key.is_on() {
            return Ok(None);
        }
        key.allow(&["rate", "if_dying", "charge"])?;
        let rate = key.get("rate").number_or(0.0, SHARE)?;
        let if_dying = key.get("if_dying").number_or(rate, SHARE)?;
        Ok(Some(Surrender { rate, if_dying, charge: key.get("charge").number_or(0.0, SHARE)? }))
    }

    /// A contract for life, on the keys `factor`, `rate` and `spread`, any death benefit and any smoothing.
    pub fn for_life(&self, product: Product, usual_rate: RateName) -> Result<Contract> {
        let factors = [("annuity-due", Factor::AnnuityDue), ("cnu", Factor::Cnu)];
        let factor = self.key.get("factor").choice_or_first(&factors)?;
        if factor == Factor::Cnu && self.design.benefits.payments == Payments::Yearly {
            self.key.context.note(msg!("scenario-cnu-paid-yearly", name = self.key.name()));
        }
        let benefits = Benefits { on_death: self.death_benefit()?, ..self.design.benefits };
        let contract = Contract::new(product, factor, self.rate(usual_rate, product)?);
        Ok(Contract { benefits, smoothing: self.smoothing()?, ..contract })
    }

    /// From `smoothing`. None, 0 and 1 all mean that a change is made at once.
    fn smoothing(&self) -> Result<f64> {
        let key = self.key.get("smoothing");
        Ok(if key.is_on() { key.number(0.0..=50.0)?.max(1.0) } else { 1.0 })
    }

    /// An age that both sexes' tables reach.
    pub fn age(&self, key: &Key) -> Result<u32> {
        key.whole(0..=self.design.bases.members().common_omega().into())
    }

    /// From `age` or `years`.
    pub fn date(&self) -> Result<Milestone> {
        match (self.key.get("age").given(), self.key.get("years").given()) {
            (Some(age), None) => self.age(&age).map(Milestone::AtAge),
            (None, Some(years)) => years.whole(1..=limits::AGE.into()).map(Milestone::AfterYears),
            _ => self.key.fault(msg!("scenario-age-or-years")),
        }
    }
}
