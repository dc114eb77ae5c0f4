//! A natural tontine fund: a closed cohort that is paid a dividend from its own assets.

mod keys;
mod model;
mod page;
mod tables;

use crate::report::Reporter;
use crate::study::closed;
use crate::study::kind::Kind;

pub const KIND: Kind = Kind {
    name: "natural-fund",
    read: |root| Ok(Box::new(keys::read(root)?)),
    reporter: Reporter::new(page::page, closed::left_out),
};
