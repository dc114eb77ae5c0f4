//! Fixed real withdrawals, tried on history and on given sequences of returns.

mod sequence;
mod window;

pub use sequence::Sequence;
pub use window::{Costs, Pension, windows};
