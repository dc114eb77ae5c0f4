//! `report.html`: one file that works offline, drawn from the written results alone.
//!
//! A study describes its report as a [`Page`]: a [`Brief`] with the answer, and then sections of text,
//! tables and charts. The terminal and a workbook's first sheet show the same brief.

pub mod assumptions;
pub mod brief;
pub mod cases;
pub mod caveats;
mod cell;
pub mod changed_keys;
mod chart;
mod content;
pub mod differences;
mod draw;
pub mod export;
mod figure;
mod grid;
mod html;
pub mod label;
mod page;
mod palette;
pub mod selection;
pub mod sheet;
mod source;
pub mod sweep;
mod terminal;
pub mod words;

pub use brief::Brief;
pub use caveats::Reporter;
pub use cell::Cell;
pub(crate) use cell::cells;
pub use chart::Chart;
pub use content::Content;
pub use draw::{excerpt, render, write};
pub use figure::Figure;
pub use grid::Grid;
pub use html::{SCRIPT, STYLE, fill, fragment, plotly_script};
pub use page::{Page, Section};
pub use palette::Style;
pub use source::Source;
