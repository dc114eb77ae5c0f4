//! The forfeitures go to survivors by balance alone, which favours those least likely to die.

use super::Sharing;
use crate::lanes::Lanes;

pub const RULE: Sharing = Sharing::new("pro-rata", |_| Lanes::ONE);
