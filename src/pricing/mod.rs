//! The one cache of factors and terms, for members and followed retirees.
//!
//! [`Tariffs`] names each distinct price as it is first sold, and lasts from run to run. [`Prices`] holds
//! their factors. It prices a tariff when a year of it is first asked for, so cost follows the
//! households that exist.

mod banded;
mod basis;
mod buyer;
mod editions;
mod prices;
mod tariffs;

pub use basis::PricingBasis;
pub use buyer::Buyer;
pub use prices::{Outlook, Prices};
pub use tariffs::{TariffId, Tariffs};
