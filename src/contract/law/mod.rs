//! What the state pays and requires. Each benefit has one file and one formula, and takes its
//! parameters from the scenario as dated data.
//!
//! | File | Says |
//! |---|---|
//! | `state_pension` | the means-tested pension |
//! | `years_contributed`, `compensation` | the two benefits of social insurance |
//! | `social_insurance` | what they come to for one person, and from when |
//! | `income` | who in a household gets what, in one year |
//! | `rate_band` | how far programmed withdrawal's rate may move in a year |

mod compensation;
mod income;
mod rate_band;
mod social_insurance;
mod state_pension;
mod years_contributed;

pub use compensation::Compensation;
pub use income::{Means, Situation, StateOffer};
pub use rate_band::representative;
pub use social_insurance::{Award, Career, Entitlement, SocialInsurance, most_months};
pub use state_pension::{StatePension, Taper, Test};
pub use years_contributed::YearsContributed;
