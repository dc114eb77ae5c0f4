//! A retiree's [path if all goes as priced](PricedPath).

use super::{Retiree, Valuation};
use crate::contract::year::net_growth;
use crate::contract::{Contract, PricedPath, Terms};

/// What `read` makes of it. `schedule` is the contract's.
pub fn along<T>(
    contract: &Contract,
    schedule: &[Terms],
    valuation: &Valuation,
    retiree: &Retiree,
    read: impl FnOnce(&PricedPath) -> T,
) -> T {
    read(&PricedPath {
        contract,
        schedule,
        is_couple: retiree.spouse.is_some(),
        net_growth: &|t| net_growth(1.0 + retiree.mean_return_in(t), contract.fee(valuation.fee)),
        credit_rate: &|q, t| valuation.priced_credit(q, t),
    })
}
