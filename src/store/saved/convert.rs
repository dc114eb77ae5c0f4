//! The parts of a plan, to and from their stored types.

use super::format;
use crate::contract::{
    Award, Bounds, Charges, Contract, DeathBenefit, Factor, Increase, Leg, Payments, Product, Rate,
    Split, StatePension, Strategy, Surrender, Test,
};
use crate::experience::Shape;
use crate::experience::reading::{CensusReading, Economy, Target};
use crate::market::Glide;
use crate::mortality::{BasisId, Improvement, LifeTable, Sex};
use crate::projection::retiree::{OwnPension, Partner, Preferences, Retiree, Yardstick};

pub fn each<From: Into<To>, To>(items: Vec<From>) -> Vec<To> {
    items.into_iter().map(Into::into).collect()
}

/// Converts both ways between today's type and a stored one, by the fields or variants named.
/// Fields after a semicolon are optional.
/// When today's type gains one, this no longer compiles: the stored type needs it too.
macro_rules! same {
    (struct $today:ty, $stored:ty { $($fields:tt)* }) => {
        same!(@struct $today, $stored { $($fields)* });
        same!(@struct $stored, $today { $($fields)* });
    };
    (enum $today:ty, $stored:ty { $($variants:tt)* }) => {
        same!(@enum $today, $stored { $($variants)* });
        same!(@enum $stored, $today { $($variants)* });
    };
    (@struct $from:ty, $to:ty { $($field:ident),* $(; $($optional:ident),*)? }) => {
        impl From<$from> for $to {
            fn from(value: $from) -> Self {
                Self { $($field: value.$field.into(),)* $($($optional: value.$optional.map(Into::into),)*)? }
            }
        }
    };
    (@enum $from:ty, $to:ty { $($variant:ident $(($item:ident))? $({ $($field:ident),* })?),* }) => {
        impl From<$from> for $to {
            fn from(value: $from) -> Self {
                type Source = $from;
                match value {
                    $(Source::$variant $(($item))? $({ $($field),* })? => {
                        Self::$variant $(($item))? $({ $($field),* })?
                    })*
                }
            }
        }
    };
}

same!(enum Sex, format::Sex { Male, Female });
same!(enum Factor, format::Factor { AnnuityDue, Cnu, Certain(years), CertainTo(age) });
same!(enum Rate, format::Rate { Fund { less_fee }, Market { spread }, Fixed(rate) });
same!(struct Yardstick, format::Yardstick { runs, within, to_age });
// The plan stores the weight on bequests beside these.
same!(@struct Preferences, format::Preferences {
    risk_aversion, discount_rate, shortfall_share, riskless_rate, outside_income
});

same!(enum Payments, format::Payments { Yearly, Monthly });
same!(enum DeathBenefit, format::DeathBenefit { None, Guarantee(years), Share(share), MoneyBack });
same!(enum Test, format::Test { Reference(rate), Paid });
same!(struct Increase, format::Increase { years, by });
same!(struct Surrender, format::Surrender { rate, if_dying, charge });
same!(struct Charges, format::Charges { commission, fee });
same!(struct Bounds, format::Bounds { minimum, rate_band, last_rate });
same!(struct StatePension, format::StatePension { amount, from_age, full_below, none_above, test });
same!(struct Partner, format::Partner { sex, age, life, pricing_rates, other_income; own });
same!(struct Award, format::Award { amount, from_year });
same!(struct OwnPension, format::OwnPension { balance, rates_as_spouses });

same!(struct Improvement, format::Improvement { first_age, first_year, factors });
same!(struct Glide, format::Glide { weights, mean_returns });
// The plan stores the rest of these two beside them.
same!(@struct Shape, format::Shape { years, funds, lives });
same!(@struct Retiree, format::Retiree {
    number, sex, age, fund, fund_name, group_name, balance, life, pricing_rates, mean_return
});

pub fn stored_table(table: &LifeTable) -> format::Table {
    format::Table {
        first_age: *table.ages().start(),
        rates: table.base_rates().into(),
        base_year: table.base_year,
        improvement: table.improvement.clone().into(),
    }
}

/// `None` if it is not one that we could have written.
pub fn table(stored: format::Table) -> Option<LifeTable> {
    let table = LifeTable::closed("", stored.first_age, &stored.rates).ok()?;
    Some(table.improved(stored.base_year, stored.improvement.into()))
}

impl From<format::Preferences> for Preferences {
    fn from(stored: format::Preferences) -> Self {
        Self {
            risk_aversion: stored.risk_aversion,
            discount_rate: stored.discount_rate,
            shortfall_share: stored.shortfall_share,
            riskless_rate: stored.riskless_rate,
            outside_income: stored.outside_income,
            bequest_weight: 0.0,
        }
    }
}

impl From<format::Shape> for Shape {
    fn from(format::Shape { years, funds, lives }: format::Shape) -> Self {
        Self {
            years,
            funds,
            lives,
            is_plain: true,
            has_couples: false,
            has_surrenders: false,
            census: None,
        }
    }
}

impl From<CensusReading> for format::CensusReading {
    fn from(CensusReading { key_years, poverty_line, economy, targets }: CensusReading) -> Self {
        let target =
            |own: Target| (own.measure, own.year, own.official, own.is_calibrated, own.source);
        let economy = economy.map(|own| [own.gdp, own.growth, own.discount_rate]);
        Self {
            key_years,
            poverty_line,
            economy,
            targets: targets.into_iter().map(target).collect(),
        }
    }
}

impl From<format::CensusReading> for CensusReading {
    fn from(
        format::CensusReading { key_years, poverty_line, economy, targets }: format::CensusReading,
    ) -> Self {
        let target = |(measure, year, official, is_calibrated, source)| Target {
            measure,
            year,
            official,
            is_calibrated,
            source,
        };
        let economy =
            economy.map(|[gdp, growth, discount_rate]| Economy { gdp, growth, discount_rate });
        Self {
            key_years,
            poverty_line,
            economy,
            targets: targets.into_iter().map(target).collect(),
        }
    }
}

impl From<format::Retiree> for Retiree {
    fn from(stored: format::Retiree) -> Self {
        Self {
            number: stored.number,
            sex: stored.sex.into(),
            age: stored.age,
            fund: stored.fund,
            fund_name: stored.fund_name,
            group_name: stored.group_name,
            balance: stored.balance,
            life: stored.life,
            pricing_rates: stored.pricing_rates,
            mean_return: stored.mean_return,
            basis: BasisId::MEMBERS,
            glide: None,
            revised: None,
            other_income: 0.0,
            awards: [None; 2],
            spouse: None,
        }
    }
}

impl From<format::Product> for Product {
    fn from(stored: format::Product) -> Self {
        use format::Product::*;
        match stored {
            Withdrawal => Self::Withdrawal,
            Tontine { first_age, wait } => Self::Tontine { first_age, wait },
            Annuity { loading } => Self::Annuity { loading, first_age: 0, wait: 0 },
            DeferredAnnuity { loading, first_age, wait } => {
                Self::Annuity { loading, first_age, wait }
            }
        }
    }
}

impl From<Product> for format::Product {
    fn from(product: Product) -> Self {
        use Product::*;
        match product {
            Withdrawal => Self::Withdrawal,
            Tontine { first_age, wait } => Self::Tontine { first_age, wait },
            Annuity { loading, first_age: 0, wait: 0 } => Self::Annuity { loading },
            Annuity { loading, first_age, wait } => {
                Self::DeferredAnnuity { loading, first_age, wait }
            }
        }
    }
}

impl From<format::Leg> for Leg {
    fn from(format::Leg { share, product, factor, rate, solved }: format::Leg) -> Self {
        let contract = Contract::new(product.into(), factor.into(), rate.into());
        Self {
            split: if solved { Split::Level } else { Split::Given },
            ..Self::new(share, contract)
        }
    }
}

impl From<Leg> for format::Leg {
    fn from(Leg { share, contract, split, switch: _ }: Leg) -> Self {
        let solved = split == Split::Level;
        // A strategy's legs are the member's, and its riders hold the rest.
        let Contract {
            owner: _,
            product,
            factor,
            rate,
            benefits: _,
            charges: _,
            bounds: _,
            smoothing: _,
            surrender: _,
        } = contract;
        Self { share, product: product.into(), factor: factor.into(), rate: rate.into(), solved }
    }
}

impl From<format::Strategy> for Strategy {
    fn from(value: format::Strategy) -> Self {
        Self { name: value.name, legs: each(value.legs) }
    }
}

impl From<Strategy> for format::Strategy {
    fn from(value: Strategy) -> Self {
        Self { name: value.name, legs: each(value.legs) }
    }
}
