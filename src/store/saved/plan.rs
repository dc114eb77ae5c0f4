//! A pool's plan, to and from the latest version's types.

use super::{v1, v2, v4};
use crate::contract::{Contract, Factor, Leg, Product, Rate, Sharing, Strategy};
use crate::mortality::Sex;
use crate::pool::experience::Shape;
use crate::retiree::{Preferences, Retiree, Valuation, Yardstick};

/// What turns blocks of experience into a study's tables, with none of its input files.
#[derive(Clone)]
pub struct Plan {
    pub runs: usize,
    pub shape: Shape,
    pub valuation: Valuation,
    /// The dimension and category of each cell of the audit.
    pub audit_cells: Vec<(String, String)>,
}

fn each<From: Into<To>, To>(items: Vec<From>) -> Vec<To> {
    items.into_iter().map(Into::into).collect()
}

impl From<Plan> for v4::Plan {
    fn from(Plan { runs, shape, valuation, audit_cells }: Plan) -> Self {
        Self {
            runs,
            shape: shape.into(),
            start_year: valuation.start_year,
            fee: valuation.fee,
            sharing: valuation.sharing.name.into(),
            mean_annuity_rate: valuation.mean_annuity_rate,
            retirees: each(valuation.retirees),
            strategies: each(valuation.strategies),
            preferences: valuation.preferences.into(),
            yardstick: valuation.yardstick.into(),
            priced_scales: valuation.priced_scales,
            audit_cells,
        }
    }
}

impl TryFrom<v4::Plan> for Plan {
    /// The name of a rule that only a later release has.
    type Error = String;

    fn try_from(plan: v4::Plan) -> Result<Self, String> {
        let valuation = Valuation {
            start_year: plan.start_year,
            fee: plan.fee,
            sharing: Sharing::named(&plan.sharing).ok_or(plan.sharing)?,
            mean_annuity_rate: plan.mean_annuity_rate,
            retirees: each(plan.retirees),
            strategies: each(plan.strategies),
            preferences: plan.preferences.into(),
            yardstick: plan.yardstick.into(),
            priced_scales: plan.priced_scales,
        };
        Ok(Self {
            runs: plan.runs,
            shape: plan.shape.into(),
            valuation,
            audit_cells: plan.audit_cells,
        })
    }
}

/// Converts both ways between today's type and a stored one, by the fields or variants named.
/// When today's type gains one, this no longer compiles: it is time for a new version.
macro_rules! same {
    (struct $today:ty, $stored:ty { $($field:ident),* }) => {
        same!(@struct $today, $stored { $($field),* });
        same!(@struct $stored, $today { $($field),* });
    };
    (enum $today:ty, $stored:ty { $($variants:tt)* }) => {
        same!(@enum $today, $stored { $($variants)* });
        same!(@enum $stored, $today { $($variants)* });
    };
    (@struct $from:ty, $to:ty { $($field:ident),* }) => {
        impl From<$from> for $to {
            fn from(value: $from) -> Self {
                Self { $($field: value.$field.into()),* }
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

same!(enum Sex, v1::Sex { Male, Female });
same!(enum Product, v1::Product { Withdrawal, Tontine { first_age, wait }, Annuity { loading } });
same!(enum Factor, v1::Factor { AnnuityDue, Cnu, Certain(years) });
same!(enum Rate, v1::Rate { Fund { less_fee }, Market { spread }, Fixed(rate) });
same!(struct Shape, v1::Shape { years, funds, lives });
same!(struct Yardstick, v1::Yardstick { runs, within, to_age });
same!(struct Retiree, v1::Retiree {
    number, sex, age, fund, fund_name, group_name, balance, life, pricing_rates, mean_return
});
same!(struct Preferences, v2::Preferences {
    risk_aversion, discount_rate, shortfall_share, riskless_rate, outside_income
});

impl From<v1::Leg> for Leg {
    fn from(v1::Leg { share, product, factor, rate, solved }: v1::Leg) -> Self {
        let contract =
            Contract { product: product.into(), factor: factor.into(), rate: rate.into() };
        Self { share, contract, solved }
    }
}

impl From<Leg> for v1::Leg {
    fn from(Leg { share, contract, solved }: Leg) -> Self {
        let Contract { product, factor, rate } = contract;
        Self { share, product: product.into(), factor: factor.into(), rate: rate.into(), solved }
    }
}

impl From<v1::Strategy> for Strategy {
    fn from(value: v1::Strategy) -> Self {
        Self { name: value.name, legs: each(value.legs) }
    }
}

impl From<Strategy> for v1::Strategy {
    fn from(value: Strategy) -> Self {
        Self { name: value.name, legs: each(value.legs) }
    }
}
