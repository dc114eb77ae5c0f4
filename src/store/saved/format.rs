//! The types of formats 7 and 8, which differ only in the fields that say so.
//!
//! A plan is JSON, so a field can be added if it has a default. Blocks and seals are bincode, where
//! the order of fields is the format. So it is for the types that format 1 shares, such as `Retiree` and `Leg`.
//! Series and sharing rules go by name.

use std::ops::{Range, RangeInclusive};

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

/// `study.bin` holds this as JSON.
#[derive(PartialEq, Serialize, Deserialize)]
pub struct Header {
    pub identity: Json,
    pub fingerprint: String,
    /// As the manifest has it.
    pub engine: Option<String>,
    /// A pool's [`Plan`], or `null`.
    pub plan: Json,
    /// The model revision whose built-in scenarios and defaults are in the identity. Since format 8.
    #[serde(default)]
    pub begun_in: u64,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Plan {
    pub runs: usize,
    pub shape: Shape,
    pub start_year: i32,
    pub fee: f64,
    /// As `pool.sharing` names it.
    pub sharing: String,
    pub mean_annuity_rate: f64,
    pub retirees: Vec<Retiree>,
    pub strategies: Vec<Strategy>,
    pub preferences: Preferences,
    pub yardstick: Yardstick,
    pub priced_scales: Vec<f64>,
    pub audit_cells: Vec<(String, String)>,
    /// A study of single lives who are paid yearly may lack it.
    pub households: Option<Households>,
    /// By leg, through all the strategies.
    #[serde(default)]
    pub smoothing: Vec<f64>,
    /// Each with its place among the funds, as the retirees who hold it have that.
    #[serde(default)]
    pub glides: Vec<(usize, Glide)>,
    pub revision: Option<Revision>,
    pub census: Option<Census>,
    /// By revision.
    #[serde(default)]
    pub selection: Vec<Selection>,
    /// Since format 8. `None` for a market that has no annuity rate.
    pub first_annuity_rate: Option<f64>,
    /// Since format 8.
    #[serde(default)]
    pub bequest_weight: f64,
    /// Since format 8, where a strategy's rate has a band.
    pub mens_table: Option<Table>,
}

#[derive(Serialize, Deserialize)]
pub struct Block {
    pub runs: Range<usize>,
    /// Each one's name, and its numbers by year and run.
    pub series: Vec<(String, Vec<f64>)>,
    pub audits: Vec<Vec<Tally>>,
    pub files: Vec<WrittenFile>,
}

#[derive(Serialize, Deserialize)]
pub struct Tally {
    pub gain: f64,
    pub at_risk: f64,
    pub expected_loss: f64,
    pub loss_variance: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WrittenFile {
    /// Its path in the result folder.
    pub name: String,
    pub size: u64,
    /// Format 1 kept none.
    pub checksum: Option<u64>,
}

/// What a finished case of a sweep is made of.
#[derive(Serialize, Deserialize)]
pub struct Seal {
    pub fingerprint: String,
    pub model_revision: u64,
    pub tables: Vec<WrittenFile>,
    pub histories: Vec<WrittenFile>,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Shape {
    pub years: usize,
    pub funds: usize,
    pub lives: usize,
}

#[derive(Serialize, Deserialize)]
pub enum Sex {
    Male,
    Female,
}

#[derive(Serialize, Deserialize)]
pub struct Retiree {
    pub number: usize,
    pub sex: Sex,
    pub age: u32,
    pub fund: usize,
    pub fund_name: String,
    pub group_name: String,
    pub balance: f64,
    pub life: usize,
    pub pricing_rates: Vec<f64>,
    pub mean_return: f64,
}

#[derive(Serialize, Deserialize)]
pub struct Strategy {
    pub name: String,
    pub legs: Vec<Leg>,
}

#[derive(Serialize, Deserialize)]
pub struct Leg {
    pub share: f64,
    pub product: Product,
    pub factor: Factor,
    pub rate: Rate,
    pub solved: bool,
}

#[derive(Serialize, Deserialize)]
pub enum Product {
    Withdrawal,
    Tontine {
        first_age: u32,
        wait: usize,
    },
    Annuity {
        loading: f64,
    },
    /// Since format 8.
    DeferredAnnuity {
        loading: f64,
        first_age: u32,
        wait: usize,
    },
}

#[derive(Serialize, Deserialize)]
pub enum Factor {
    AnnuityDue,
    Cnu,
    Certain(usize),
    /// Since format 8.
    CertainTo(u32),
}

#[derive(Serialize, Deserialize)]
pub enum Rate {
    Fund { less_fee: bool },
    Market { spread: f64 },
    Fixed(f64),
}

#[derive(Default, Serialize, Deserialize)]
pub struct Yardstick {
    pub runs: usize,
    pub within: f64,
    pub to_age: u32,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Preferences {
    pub risk_aversion: f64,
    pub discount_rate: f64,
    pub shortfall_share: f64,
    pub riskless_rate: Option<f64>,
    pub outside_income: f64,
}

#[derive(Serialize, Deserialize)]
pub struct Households {
    pub seed: u64,
    pub pool_is_plain: bool,
    pub pool_has_couples: bool,
    /// Since format 8.
    #[serde(default)]
    pub pool_has_surrenders: bool,
    pub payments: Payments,
    pub survivor_share: f64,
    pub equivalence_scale: f64,
    pub state_pension: Option<StatePension>,
    /// Since format 8: what it becomes, and from which years.
    #[serde(default)]
    pub later_state_pensions: Vec<(i32, StatePension)>,
    /// By retiree.
    pub families: Vec<Family>,
    /// By strategy and leg.
    pub riders: Vec<Vec<Riders>>,
}

#[derive(Serialize, Deserialize)]
pub struct Family {
    pub other_income: f64,
    pub spouse: Option<Partner>,
    /// Since format 8: a place among the members' basis, the spouses' and the groups'.
    #[serde(default)]
    pub basis: u8,
    /// Since format 8: the member's social insurance, and the spouse's.
    #[serde(default)]
    pub awards: [Option<Award>; 2],
}

#[derive(Serialize, Deserialize)]
pub struct Award {
    pub amount: f64,
    pub from_year: i32,
}

#[derive(Serialize, Deserialize)]
pub struct Partner {
    pub sex: Sex,
    pub age: u32,
    pub life: usize,
    pub pricing_rates: Vec<f64>,
    pub other_income: f64,
    /// Since format 8.
    pub own: Option<OwnPension>,
}

#[derive(Serialize, Deserialize)]
pub struct OwnPension {
    pub balance: f64,
    pub rates_as_spouses: [Vec<f64>; 2],
}

#[derive(Serialize, Deserialize)]
pub struct Riders {
    pub payments: Payments,
    pub survivor_share: f64,
    pub on_death: DeathBenefit,
    pub increase: Option<Increase>,
    pub charges: Charges,
    pub bounds: Bounds,
    /// The rest are since format 8.
    pub surrender: Option<Surrender>,
    pub annuity_ratio: Option<f64>,
    pub switch: Option<Switch>,
}

#[derive(Serialize, Deserialize)]
pub struct Switch {
    pub age: u32,
    /// Each with its smoothing.
    pub legs: Vec<(Leg, Riders, f64)>,
}

#[derive(Serialize, Deserialize)]
pub struct Surrender {
    pub rate: f64,
    pub if_dying: f64,
    pub charge: f64,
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

#[derive(Serialize, Deserialize)]
pub struct Glide {
    /// Both are by age from 0.
    pub weights: Vec<Vec<f64>>,
    pub mean_returns: Vec<f64>,
}

/// All that it takes to draw each run's shocks again, and to revise the retirees' tables by them.
#[derive(Serialize, Deserialize)]
pub struct Revision {
    pub every: usize,
    pub seed: u64,
    /// Format 7 has only independent runs.
    #[serde(default)]
    pub is_sobol: bool,
    pub shocks: Shocks,
    pub members: Basis,
    pub spouses: Basis,
    /// Since format 8: those of the groups that have their own.
    #[serde(default)]
    pub groups: Vec<Basis>,
    /// By retiree.
    pub multipliers: Vec<f64>,
}

/// Each pair is of men and of women.
#[derive(Serialize, Deserialize)]
pub struct Basis {
    pub actual: [Table; 2],
    pub pricing: [Table; 2],
    pub unisex: Option<f64>,
    pub longer_lives: [f64; 2],
}

#[derive(Serialize, Deserialize)]
pub struct Table {
    pub first_age: u32,
    pub rates: Vec<f64>,
    pub base_year: i32,
    pub improvement: Improvement,
}

#[derive(Serialize, Deserialize)]
pub struct Improvement {
    pub first_age: u32,
    pub first_year: i32,
    pub factors: Vec<Vec<f64>>,
}

/// Without pandemics, which no revision takes in.
#[derive(Serialize, Deserialize)]
pub struct Shocks {
    pub level_sd: f64,
    pub improvement_sd: f64,
    pub random_walk_sd: f64,
    pub stresses: Vec<(RangeInclusive<i32>, f64)>,
    pub fitted: Option<PeriodRisk>,
}

#[derive(Serialize, Deserialize)]
pub struct PeriodRisk {
    pub by_sex: [AgePattern; 2],
    pub correlation: f64,
    pub uncertain_drift: bool,
}

#[derive(Serialize, Deserialize)]
pub struct AgePattern {
    pub loadings: Vec<[f64; 2]>,
    pub drift: [f64; 2],
    pub covariance: [[f64; 2]; 2],
    pub span: f64,
}

#[derive(Serialize, Deserialize)]
pub struct Census {
    pub products: Vec<String>,
    pub has_state_pension: bool,
    pub has_poverty_line: bool,
    pub is_compared: bool,
    /// Since format 8.
    #[serde(default)]
    pub has_social_insurance: bool,
    /// Since format 8, whose measures go by age.
    pub reading: Option<CensusReading>,
}

#[derive(Serialize, Deserialize)]
pub struct CensusReading {
    pub key_years: Vec<usize>,
    pub poverty_line: f64,
    /// The first year's GDP, its growth, and the rate of discount.
    pub economy: Option<[f64; 3]>,
    /// Each one's measure, year and figure, whether it is calibrated, and its source.
    pub targets: Vec<(String, i32, f64, bool, String)>,
}

/// What a tontine's q is multiplied by: for men and for women, by age from 0.
#[derive(Serialize, Deserialize)]
pub struct Selection {
    pub members: [Vec<f64>; 2],
    pub spouses: [Vec<f64>; 2],
    /// Since format 8: by group's basis.
    #[serde(default)]
    pub groups: Vec<[Vec<f64>; 2]>,
}
