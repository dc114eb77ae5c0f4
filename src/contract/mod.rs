//! What a pension is. Members of the pool and followed retirees hold the same contracts.
//!
//! Most formulas work on [`Lanes`](crate::lanes::Lanes): several households that hold one contract, in one state.
//!
//! | File | Says |
//! |---|---|
//! | `household` | who is alive, whose a contract is, and how a year can end |
//! | `product` | the kind of contract, its factor and its rate of interest |
//! | `benefits` | when it pays, what it pays on death, and what it charges |
//! | `recursion` | what the balance is divided by to give the pension |
//! | `cover` | that, run back through a household's years |
//! | `money_back` | the same with a refund |
//! | `factor`, `cnu` | the factors of any contract; and a life table's own |
//! | `terms` | what a contract promises for one year |
//! | `smoothing` | how fast the pension follows the balance |
//! | `stakes` | what each death forfeits |
//! | `surrender` | who leaves alive, and at what charge |
//! | `steps` | how a balance is paid, grown, forfeited and credited |
//! | `statement` | what went in and out of it |
//! | `sharing` | who gets what is forfeited: one file for each rule |
//! | `strategy` | how a premium is split among contracts, and when it switches |
//! | `law` | what the state adds, and the band on withdrawal's rate |

mod benefits;
mod cnu;
mod cover;
mod factor;
mod household;
mod law;
mod money_back;
mod product;
mod recursion;
pub mod sharing;
mod smoothing;
mod stakes;
mod statement;
pub mod steps;
mod strategy;
mod surrender;
mod terms;

pub use benefits::{Benefits, Bounds, Charges, DeathBenefit, Increase, Payments, SURVIVOR_SHARE};
pub use cnu::annuity_due;
pub use cover::{Cover, Interest, PricedYear};
pub use factor::factor;
pub use household::{ByOwner, ByState, Fate, Lives, Mortality, Owner, State};
pub use law::{
    Award, Career, Compensation, Entitlement, Means, Situation, SocialInsurance, StateOffer,
    StatePension, Taper, Test, YearsContributed, most_months, representative,
};
pub use product::{Contract, Factor, Product, Rate, Yields};
pub use sharing::{CreditRate, Sharing};
pub use statement::{Entries, Holding, Stake, Statement};
pub use strategy::{ANNUITY_RATIOS, Leg, Split, Strategy, Switch, annuitys_share};
pub use surrender::Surrender;
pub use terms::{PoolRules, Terms};
