//! Who a member is.

use crate::contract::{Owner, State};
use crate::mortality::{BasisId, Sex};

/// All that tells members apart but their money. The numbers are places in the design's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Profile {
    pub sex: Sex,
    pub age: u8,
    pub fund: u8,
    pub option: u8,
    pub group: u8,
}

/// A member's spouse, who is in the member's mortality group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Spouse {
    pub sex: Sex,
    pub age: u8,
    /// Whether they have savings of their own, and so are a member too.
    pub has_pension: bool,
}

/// A kind of household as it enters the study: its member, any spouse, that year, and how long it has
/// been in force by then. It is one word, since every entrant's is looked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Household(u64);

/// The bits at which a household's last fields begin.
const MEMBER_IS_DEAD: u32 = 43;
const YEARS_IN_FORCE: u32 = 44;
const SPOUSE_IS_DEAD: u32 = 52;
const SPOUSE_HAS_PENSION: u32 = 53;
const ENTRY: u32 = 54;

impl Household {
    pub fn new(profile: Profile, spouse: Option<Spouse>, entry: usize) -> Self {
        let Profile { sex, age, fund, option, group } = profile;
        let member = Self(u64::from_le_bytes([age, fund, option, group, 0, sex as u8, 0, 0]));
        member.married_to(spouse).joining_in(entry)
    }

    /// The same single household with this `spouse`.
    pub fn married_to(self, spouse: Option<Spouse>) -> Self {
        let bytes =
            spouse.map_or([0; 8], |own| [0, 0, 0, 0, own.age, 2 | (own.sex as u8) << 2, 0, 0]);
        let has_pension = u64::from(spouse.is_some_and(|own| own.has_pension));
        Self(self.0 | u64::from_le_bytes(bytes) | has_pension << SPOUSE_HAS_PENSION)
    }

    /// The same household joining in another year, counted from the study's first.
    pub fn joining_in(self, entry: usize) -> Self {
        Self(self.0 & ((1 << ENTRY) - 1) | (entry as u64) << ENTRY)
    }

    /// The same new household so many `years` after it bought its product, and in this `state`.
    pub fn in_force(self, years: u8, state: State) -> Self {
        let dead = u64::from(!state.has_member()) << MEMBER_IS_DEAD
            | u64::from(self.spouse().is_some() && !state.has_spouse()) << SPOUSE_IS_DEAD;
        Self(self.0 | u64::from(years) << YEARS_IN_FORCE | dead)
    }

    /// The household as it makes a new purchase so many `years` on, in this `state`.
    pub fn later(self, years: usize, state: State) -> Self {
        let older = |age: u8| age.saturating_add(years as u8);
        let profile = Profile { age: older(self.profile().age), ..self.profile() };
        let spouse = self.spouse().map(|own| Spouse { age: older(own.age), ..own });
        Self::new(profile, spouse, self.entry() + years).in_force(0, state)
    }

    pub fn profile(self) -> Profile {
        let [age, fund, option, group, _, flags, ..] = self.0.to_le_bytes();
        Profile { sex: Sex::BOTH[usize::from(flags & 1)], age, fund, option, group }
    }

    pub fn spouse(self) -> Option<Spouse> {
        let [.., age, flags, _, _] = self.0.to_le_bytes();
        let sex = Sex::BOTH[usize::from(flags >> 2 & 1)];
        (flags & 2 > 0).then_some(Spouse { sex, age, has_pension: self.has_two_pensions() })
    }

    /// The member's profile, with the sex and age of this `person`.
    pub fn profile_of(self, person: Owner) -> Profile {
        match self.spouse().filter(|_| person == Owner::Spouse) {
            Some(Spouse { sex, age, .. }) => Profile { sex, age, ..self.profile() },
            None => self.profile(),
        }
    }

    pub fn has_two_pensions(self) -> bool {
        self.0 >> SPOUSE_HAS_PENSION & 1 == 1
    }

    /// Those whose savings have bought a contract, even if they have died since.
    #[inline(always)]
    pub fn owners(self) -> impl Iterator<Item = Owner> + Clone {
        Owner::each(self.has_two_pensions())
    }

    pub fn entry(self) -> usize {
        (self.0 >> ENTRY) as usize
    }

    pub fn years_in_force(self) -> u8 {
        (self.0 >> YEARS_IN_FORCE) as u8
    }

    pub fn state_on_entry(self) -> State {
        match [MEMBER_IS_DEAD, SPOUSE_IS_DEAD].map(|bit| self.0 >> bit & 1 == 1) {
            [true, _] => State::Spouse,
            [false, is_dead] => State::on_entry(self.spouse().is_some() && !is_dead),
        }
    }

    /// The member's age in year `t`, and the spouse's, which is 0 without one.
    pub fn ages(self, t: usize) -> [u32; 2] {
        let lived = (t - self.entry()) as u32;
        let spouses = self.spouse().map_or(0, |spouse| u32::from(spouse.age) + lived);
        [u32::from(self.profile().age) + lived, spouses]
    }
}

/// One life, with the tables that it dies by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Person {
    pub profile: Profile,
    pub basis: BasisId,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_household_gives_back_all_that_it_was_made_of() {
        let spouses = [
            None,
            Some(Spouse { sex: Sex::Male, age: 0, has_pension: false }),
            Some(Spouse { sex: Sex::Female, age: 150, has_pension: true }),
        ];
        for (sex, spouse, state) in itertools::iproduct!(Sex::BOTH, spouses, State::ALL) {
            let profile = Profile { sex, age: 149, fund: 255, option: 254, group: 253 };
            let state = if spouse.is_some() { state } else { State::Member };
            let household = Household::new(profile, spouse, 7).in_force(255, state).joining_in(700);
            assert_eq!((household.years_in_force(), household.state_on_entry()), (255, state));
            assert_eq!(
                (household.profile(), household.spouse(), household.entry()),
                (profile, spouse, 700)
            );
        }
    }
}
