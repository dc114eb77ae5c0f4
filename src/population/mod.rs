//! Who is in a pool: its design, its entrants and its roster, and what each of them buys.

mod design;
mod member;
mod premium;
pub mod take_up;

pub use design::{Design, Enrolment, Entrants, Group, Incomes, Marriage};
pub use member::{Followed, Listed, Profile, Roster, Spouse};
pub use premium::Premium;
