//! Income tontines: a fixed schedule of payouts, shared among the survivors.

mod equitable;
mod keys;
mod page;
mod schedule;
mod tables;

use crate::report::Reporter;
use crate::study::closed;
use crate::study::kind::Kind;

pub const KIND: Kind = Kind {
    name: "income-tontine",
    read: |root| Ok(Box::new(keys::read(root)?)),
    reporter: Reporter::new(page::page, closed::left_out),
};
