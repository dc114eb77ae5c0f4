//! Optimal withdrawals and stock shares, with or without a tontine overlay (Forsyth, Vetzal and
//! Westmacott 2023).
//!
//! The aim is the expected sum of withdrawals plus κ times the expected shortfall of final wealth.
//! Both controls depend on total wealth alone, so the dynamic program has one dimension.

mod kernel;
mod keys;
mod page;
mod policy;
mod problem;
mod scores;
mod search;
mod solver;
mod tables;
mod trial;

use super::kind::Kind;
use crate::messages::say;
use crate::report::Reporter;

pub const KIND: Kind = Kind {
    name: "control",
    read: |root| Ok(Box::new(keys::read(root)?)),
    reporter: Reporter {
        stresses: page::stresses,
        ..Reporter::new(page::page, |_, lang| vec![say!(lang, "left-out-death-taxes-spouse")])
    },
};
