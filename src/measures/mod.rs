//! What is measured of a projection. Measures read statements, and move no money.

pub mod audit;
pub mod census;
pub mod concentration;
pub mod record;
pub mod retiree;
pub mod settled;
