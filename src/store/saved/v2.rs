//! Version 2: the plan became JSON, and the audit gained expected losses.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::v1;

/// `study.bin`.
#[derive(Deserialize)]
pub struct Header {
    /// JSON.
    pub identity: String,
    pub fingerprint: String,
    /// A pool's [`Plan`] as JSON, or `null`.
    pub plan: String,
}

#[derive(Deserialize)]
pub struct Plan {
    pub runs: usize,
    pub shape: v1::Shape,
    pub panel: Panel,
    pub audit_cells: Vec<(String, String)>,
}

#[derive(Deserialize)]
pub struct Panel {
    pub start_year: i32,
    pub fee: f64,
    pub sharing: Sharing,
    pub mean_annuity_rate: f64,
    pub retirees: Vec<v1::Retiree>,
    pub strategies: Vec<v1::Strategy>,
    pub preferences: Preferences,
    pub yardstick: v1::Yardstick,
    pub common_credits: Vec<f64>,
}

#[derive(Deserialize)]
pub enum Sharing {
    NominalGain,
    Overlay,
    ProRata,
    GroupSelfAnnuitization,
}

#[derive(Serialize, Deserialize)]
pub struct Preferences {
    pub risk_aversion: f64,
    pub discount_rate: f64,
    pub shortfall_share: f64,
    pub riskless_rate: Option<f64>,
    pub outside_income: f64,
}

#[derive(Deserialize)]
pub struct Block {
    pub runs: Range<usize>,
    pub numbers: Vec<f64>,
    pub audits: Vec<Vec<Tally>>,
    pub files: Vec<(String, u64)>,
}

#[derive(Serialize, Deserialize)]
pub struct Tally {
    pub gain: f64,
    pub at_risk: f64,
    pub expected_loss: f64,
    pub loss_variance: f64,
}

impl From<v1::Plan> for Plan {
    fn from(v1::Plan { runs, shape, panel, audit_cells }: v1::Plan) -> Self {
        let panel = Panel {
            start_year: panel.start_year,
            fee: panel.fee,
            sharing: match panel.sharing {
                v1::Sharing::NominalGain => Sharing::NominalGain,
                v1::Sharing::Overlay => Sharing::Overlay,
                v1::Sharing::GroupSelfAnnuitization => Sharing::ProRata,
            },
            mean_annuity_rate: panel.mean_annuity_rate,
            retirees: panel.retirees,
            strategies: panel.strategies,
            preferences: Preferences {
                risk_aversion: panel.preferences.risk_aversion,
                discount_rate: panel.preferences.discount_rate,
                shortfall_share: panel.preferences.shortfall_share,
                riskless_rate: None,
                outside_income: 0.0,
            },
            yardstick: panel.yardstick,
            common_credits: Vec::new(),
        };
        Self { runs, shape, panel, audit_cells }
    }
}

impl From<v1::Block> for Block {
    fn from(v1::Block { runs, numbers, audits, files }: v1::Block) -> Self {
        let tally = |(gain, at_risk): (f64, f64)| Tally {
            gain,
            at_risk,
            expected_loss: f64::NAN,
            loss_variance: f64::NAN,
        };
        let audits = audits.into_iter().map(|cells| cells.into_iter().map(tally).collect());
        Self { runs, numbers, audits: audits.collect(), files }
    }
}
