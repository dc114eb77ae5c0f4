//! Finding the tables by age in a file, and what their columns are headed. Life tables and tables
//! of deaths are both read from these.

pub mod age;
mod block;
mod column;
mod continued;
pub mod vocabulary;

pub use block::AgeBlock;
pub use column::{AgeColumn, mentioned};

use super::sheet::Sheet;
use crate::error::Result;

/// Every table by age in the sheets, once any that was printed in parts has been joined. `given` is
/// the header of the ages, where the user names it.
pub fn tables<'a>(sheets: &'a mut [Sheet], given: Option<&str>) -> Result<Vec<AgeBlock<'a>>> {
    sheets.iter_mut().try_for_each(|sheet| continued::join(sheet, given))?;
    Ok(block::find(sheets, given))
}
