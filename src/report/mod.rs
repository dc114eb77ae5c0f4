//! `report.html`: one file that works offline, drawn from the written results alone.
//!
//! A study describes its report as a [`Page`] of text, tables and charts; the rest is shared.

pub mod assumptions;
pub mod caveats;
pub mod changed_keys;
mod chart;
pub mod differences;
mod draw;
pub mod export;
mod glossary;
mod html;
mod page;
mod palette;
pub mod selection;
pub mod sheet;
mod source;
pub mod sweep;
pub mod words;

pub use caveats::Reporter;
pub use chart::Chart;
pub use draw::{excerpt, render, write};
pub use html::{SCRIPT, STYLE, fill, fragment, plotly_script};
pub use page::{Content, Grid, Page, Section};
pub use palette::Style;
pub use source::Source;
