//! Who a member is.

use crate::contract::State;
use crate::mortality::Sex;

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
}

impl Spouse {
    /// The profile that the spouse's mortality goes by.
    pub fn profile(self, member: Profile) -> Profile {
        Profile { sex: self.sex, age: self.age, fund: 0, option: 0, group: member.group }
    }
}

/// A kind of household as it joins: its member, any spouse and its year of entry. It is one word, since
/// every entrant's is looked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Household(u64);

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
        Self(self.0 | u64::from_le_bytes(bytes))
    }

    /// The same household joining in another year, counted from the study's first.
    pub fn joining_in(self, entry: usize) -> Self {
        Self(self.0 << 16 >> 16 | (entry as u64) << 48)
    }

    pub fn profile(self) -> Profile {
        let [age, fund, option, group, _, flags, ..] = self.0.to_le_bytes();
        Profile { sex: Sex::BOTH[usize::from(flags & 1)], age, fund, option, group }
    }

    pub fn spouse(self) -> Option<Spouse> {
        let [.., age, flags, _, _] = self.0.to_le_bytes();
        (flags & 2 > 0).then_some(Spouse { sex: Sex::BOTH[usize::from(flags >> 2 & 1)], age })
    }

    pub fn entry(self) -> usize {
        (self.0 >> 48) as usize
    }

    pub fn state_on_entry(self) -> State {
        State::on_entry(self.spouse().is_some())
    }

    /// The member's age in year `t`, and the spouse's, which is 0 without one.
    pub fn ages(self, t: usize) -> [u32; 2] {
        let lived = (t - self.entry()) as u32;
        let spouses = self.spouse().map_or(0, |spouse| u32::from(spouse.age) + lived);
        [u32::from(self.profile().age) + lived, spouses]
    }
}

/// Someone outside the pool whose true mortality each run records.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Followed {
    pub profile: Profile,
    /// Whether they die by the spouses' tables.
    pub is_spouse: bool,
}

/// A member on a roster.
#[derive(Clone, Copy, Debug)]
pub struct Listed {
    pub premium: f64,
    pub profile: Profile,
    pub spouse: Option<Spouse>,
    /// The year of entry, counted from the study's first.
    pub year: u16,
    /// The place of the member's product among the design's.
    pub product: u8,
}

impl Listed {
    pub fn household(&self) -> Household {
        Household::new(self.profile, self.spouse, self.year.into())
    }
}

/// The user's own members. Every run reads this one copy.
#[derive(Clone, Debug, Default)]
pub struct Roster {
    pub members: Vec<Listed>,
    ids: String,
    id_ends: Vec<u32>,
    has_couples: bool,
}

impl Roster {
    pub fn with_capacity(members: usize) -> Self {
        Self {
            members: Vec::with_capacity(members),
            id_ends: Vec::with_capacity(members),
            ..Self::default()
        }
    }

    pub fn push(&mut self, id: &str, member: Listed) {
        self.has_couples |= member.spouse.is_some();
        self.members.push(member);
        self.ids.push_str(id);
        self.id_ends.push(self.ids.len() as u32);
    }

    pub fn has_couples(&self) -> bool {
        self.has_couples
    }

    /// Gives each member the spouse that `spouse_of` finds for them.
    pub fn marry(&mut self, mut spouse_of: impl FnMut(Profile) -> Option<Spouse>) {
        self.members.iter_mut().for_each(|member| member.spouse = spouse_of(member.profile));
        self.has_couples = self.members.iter().any(|member| member.spouse.is_some());
    }

    pub fn id(&self, place: usize) -> &str {
        let start = place.checked_sub(1).map_or(0, |before| self.id_ends[before]);
        &self.ids[start as usize..self.id_ends[place] as usize]
    }

    pub fn id_bytes(&self) -> usize {
        self.ids.len()
    }

    /// In order of entry, and within a year in the file's order.
    pub fn sorted(self) -> Self {
        if self.members.is_sorted_by_key(|member| member.year) {
            return self;
        }
        let mut order: Vec<usize> = (0..self.members.len()).collect();
        order.sort_by_key(|&place| self.members[place].year);
        let mut sorted = Self::with_capacity(order.len());
        order.into_iter().for_each(|place| sorted.push(self.id(place), self.members[place]));
        sorted
    }

    /// The places of those who join in year `t`, once sorted.
    pub fn joining(&self, t: usize) -> std::ops::Range<usize> {
        let before = |t: usize| self.members.partition_point(|member| usize::from(member.year) < t);
        before(t)..before(t + 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_household_gives_back_all_that_it_was_made_of() {
        let spouses = [
            None,
            Some(Spouse { sex: Sex::Male, age: 0 }),
            Some(Spouse { sex: Sex::Female, age: 150 }),
        ];
        for (sex, spouse) in itertools::iproduct!(Sex::BOTH, spouses) {
            let profile = Profile { sex, age: 149, fund: 255, option: 254, group: 253 };
            let household = Household::new(profile, spouse, 7).joining_in(300);
            assert_eq!(
                (household.profile(), household.spouse(), household.entry()),
                (profile, spouse, 300)
            );
        }
    }
}
