//! Life tables and laws of mortality, behind one interface.
//!
//! ```
//! use tontina::mortality::LifeTable;
//!
//! let table = LifeTable::built_in("CB-H-2020")?;
//! assert!((table.q(65, 2022) - 0.008_526_03).abs() < 5e-9);
//! assert_eq!(table.omega(), 110);
//! # Ok::<(), tontina::Error>(())
//! ```

mod basis;
mod built_in;
pub(crate) mod fit;
pub(crate) mod fitted;
mod improvement;
mod law;
pub(crate) mod period;
pub(crate) mod revision;
pub(crate) mod shock;
mod table;

pub(crate) use basis::{Bases, Basis, BasisId, common_ages};
pub(crate) use built_in::NAMES as BUILT_IN;
pub(crate) use improvement::Improvement;
pub(crate) use law::Law;
pub use table::LifeTable;

/// A member's sex, which picks the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Sex {
    Male,
    Female,
}

impl Sex {
    pub const BOTH: [Self; 2] = [Self::Male, Self::Female];
    pub const CHOICES: [(&str, Self); 2] = [("male", Self::Male), ("female", Self::Female)];

    pub fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }

    pub fn name(self) -> &'static str {
        Self::CHOICES[self as usize].0
    }
}
