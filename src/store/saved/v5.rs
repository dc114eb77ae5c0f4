//! Version 5: a plan can have couples, monthly payments, death benefits, charges and a state pension.
//!
//! The plan of a study with none of them is that of version 4, so it needs no migration.

use serde::{Deserialize, Serialize};

use super::{v1, v4};

#[derive(Serialize, Deserialize)]
pub struct Plan {
    #[serde(flatten)]
    pub plain: v4::Plan,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub households: Option<Households>,
}

#[derive(Serialize, Deserialize)]
pub struct Households {
    pub seed: u64,
    pub pool_is_plain: bool,
    pub pool_has_couples: bool,
    pub payments: Payments,
    pub survivor_share: f64,
    pub equivalence_scale: f64,
    pub state_pension: Option<StatePension>,
    /// By retiree.
    pub families: Vec<Family>,
    /// By strategy and leg.
    pub riders: Vec<Vec<Riders>>,
}

#[derive(Serialize, Deserialize)]
pub struct Family {
    pub other_income: f64,
    pub spouse: Option<Partner>,
}

#[derive(Serialize, Deserialize)]
pub struct Partner {
    pub sex: v1::Sex,
    pub age: u32,
    pub life: usize,
    pub pricing_rates: Vec<f64>,
    pub other_income: f64,
}

#[derive(Serialize, Deserialize)]
pub struct Riders {
    pub payments: Payments,
    pub survivor_share: f64,
    pub on_death: DeathBenefit,
    pub increase: Option<Increase>,
    pub charges: Charges,
    pub bounds: Bounds,
}

#[derive(Serialize, Deserialize)]
pub enum Payments {
    Yearly,
    Monthly,
}

#[derive(Serialize, Deserialize)]
pub enum DeathBenefit {
    None,
    Guarantee(usize),
    Share(f64),
    MoneyBack,
}

#[derive(Serialize, Deserialize)]
pub struct Increase {
    pub years: usize,
    pub by: f64,
}

#[derive(Serialize, Deserialize)]
pub struct Charges {
    pub commission: f64,
    pub fee: Option<f64>,
}

#[derive(Serialize, Deserialize)]
pub struct Bounds {
    pub minimum: f64,
    pub rate_band: Option<f64>,
    pub last_rate: Option<f64>,
}

#[derive(Serialize, Deserialize)]
pub struct StatePension {
    pub amount: f64,
    pub from_age: u32,
    pub full_below: f64,
    pub none_above: f64,
    pub test: Test,
}

#[derive(Serialize, Deserialize)]
pub enum Test {
    Reference(f64),
    Paid,
}
