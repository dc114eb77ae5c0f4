//! A real year as its books show it: in whole units of money, with the causes of each pension's change.

mod change;
mod experience;
mod rounding;

pub use change::Change;
pub use experience::{Experience, experience};
pub use rounding::{SmallestUnit, in_whole_units};
