//! The rules for sharing what the dead forfeit.

use serde::{Deserialize, Serialize};

/// Every rule credits balance · weight · G, where G makes the credits equal the forfeitures.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Sharing {
    /// Sabin and Forman: survivors, by q / (1 − q).
    NominalGain,
    /// Donnelly, Guillén and Nielsen: everyone who began the year, by q.
    Overlay,
    /// Survivors, all at one rate.
    GroupSelfAnnuitization,
}

impl Sharing {
    pub const CHOICES: [(&str, Self); 3] = [
        ("nominal-gain", Self::NominalGain),
        ("overlay", Self::Overlay),
        ("group-self-annuitization", Self::GroupSelfAnnuitization),
    ];

    /// The weight of a unit of balance whose pricing rate is `q`.
    pub fn weight(self, q: f64) -> f64 {
        match self {
            // At the last age the whole balance has been paid out.
            _ if q >= 1.0 => 0.0,
            Self::NominalGain => q / (1.0 - q),
            Self::Overlay => q,
            Self::GroupSelfAnnuitization => 1.0,
        }
    }

    /// 1 if the estates of the year's dead take a share, else 0.
    pub fn estates(self) -> f64 {
        f64::from(self == Self::Overlay)
    }

    /// A survivor's rate of credit if all goes as priced.
    pub fn expected_credit(self, q: f64) -> f64 {
        if self == Self::Overlay { self } else { Self::NominalGain }.weight(q)
    }
}
