//! Who is in a pool: its design, its entrants and its roster, what each of them wants, and when they die.

mod alias;
mod awards;
mod cohorts;
mod coverage;
mod design;
mod entrant;
mod entrants;
mod exits;
mod generation;
mod intake;
mod member;
mod model_entrants;
mod pairing;
mod premium;
mod roster;
pub mod take_up;
mod true_mortality;

pub use awards::{Awards, Savings};
pub use cohorts::Cohorts;
pub use coverage::Ranking;
pub use design::{Coverage, Design, Enrolment, Group, Incomes};
pub use entrant::{Entrant, Provision};
pub use entrants::Entrants;
pub use exits::{ExitYears, Exits, Membership};
pub use generation::{Generation, Generations, PensionsInPayment};
pub use intake::{EntrantSampler, Intake};
pub use member::{Household, Person, Profile, Spouse};
pub use premium::Premium;
pub use roster::{Listed, Particulars, Past, Roster, StatedHolding, Survival};
pub use true_mortality::{Improvements, TrueMortality};
