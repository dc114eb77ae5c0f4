//! Fixed real withdrawals, tested in history and in given sequences of returns.

mod keys;
mod page;
mod sequence;
mod tables;
mod window;

use super::kind::Kind;
use crate::messages::say;
use crate::report::Reporter;

pub const KIND: Kind = Kind {
    name: "backtest",
    read: |root| Ok(Box::new(keys::read(root)?)),
    reporter: Reporter::new(page::page, |_, lang| {
        vec![say!(lang, "left-out-death-changes-spending")]
    }),
};
