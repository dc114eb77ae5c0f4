//! The overlay fund that pays survivors only.

mod keys;
mod model;
mod page;
mod tables;

use crate::report::Reporter;
use crate::study::closed;
use crate::study::kind::Kind;

pub const KIND: Kind = Kind {
    name: "overlay-fund",
    read: |root| Ok(Box::new(keys::read(root)?)),
    reporter: Reporter::new(page::page, closed::left_out),
};
