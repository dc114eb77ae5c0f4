//! `report.html`: one file that works offline, drawn from the written results alone.
//!
//! A study describes its report as a [`Page`] of text, tables and charts; the rest is shared.

pub mod assumptions;
pub mod caveats;
mod chart;
mod draw;
mod glossary;
mod html;
mod page;
mod palette;
pub mod selection;
mod source;
pub mod sweep;
pub mod words;

pub use caveats::Reporter;
pub use chart::Chart;
pub use draw::write;
pub use page::{Content, Grid, Page, Section};
pub use palette::Style;
pub use source::Source;
