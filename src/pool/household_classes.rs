//! The classes of the [household ledger](super::household_ledger): households in one state whose
//! balances grow by one factor.
//!
//! A class goes by who is alive, their birth cohorts, the fund, the contract, and the first year
//! of payment where that matters. So the widowed member of any couple is in a single life's class.
//! Only classes that can be occupied are made. They are kept in *blocks* of one state, fund and
//! contract, which vector instructions take together.

use std::ops::Range;

use hashbrown::{HashMap, HashSet};

use super::classes::Classes;
use super::entrants::{Batch, Entrant};
use super::priced_lives::PricedLives;
use super::true_mortality::Rates;
use crate::contract::covers::{ABREAST, Abreast};
use crate::contract::{Contract, Mortality, State};
use crate::population::{Design, Profile, Spouse};

/// One of the people in a class's households.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Person {
    /// Places among the true lives of members or of spouses, and among the priced lives.
    pub life: usize,
    pub priced: usize,
    /// The age in the study's first year, which is negative for those not yet born.
    pub age: isize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Class {
    pub member: Option<Person>,
    pub spouse: Option<Person>,
    /// The first year in which its contract pays. It is 0 if that has come and no longer matters.
    pub first_paid: usize,
    /// In a glide, the birth cohort that sets the mix. It is the member's, alive or not.
    pub born: usize,
}

impl Class {
    /// The true q, with a widowed spouse's in the member's place, as [`Block::priced_as`] needs it.
    #[inline(always)]
    pub fn mortality(&self, rates: Rates) -> Mortality {
        let spouse = self.spouse.map_or(1.0, |spouse| rates.spouses[spouse.life]);
        Mortality {
            member: self.member.map_or(spouse, |member| rates.members[member.life]),
            spouse,
        }
    }
}

pub struct Block {
    pub state: State,
    pub fund: usize,
    pub contract: Contract,
    /// Each with the first year in which it can be occupied.
    pub classes: Vec<(Class, usize)>,
    /// Blocks of one kind have the same classes, in other funds or contracts.
    pub kind: usize,
    /// Those in which any of them can be.
    pub years: Range<usize>,
    /// For couples: the class that each one's widowed member joins, and its widowed spouse.
    widowed: Abreast<[u32; 2]>,
}

impl Block {
    #[inline(always)]
    pub fn is_of_couples(&self) -> bool {
        self.state == State::Both
    }

    /// Once it is priced, a widowed spouse's year is like any single member's.
    #[inline(always)]
    pub fn priced_as(&self) -> State {
        State::on_entry(self.is_of_couples())
    }

    /// Calls `work` with that state, compiled once for each, as [`State::as_constant`] does.
    #[inline(always)]
    pub fn with_constant_state(&self, mut work: impl FnMut(State)) {
        if self.is_of_couples() { work(State::Both) } else { work(State::Member) }
    }

    /// The birth cohort that sets a glide's mix, for the class in this `lane`.
    pub fn born(&self, lane: usize) -> usize {
        self.classes.get(lane).map_or(0, |(class, _)| class.born)
    }

    /// The class of whoever is left of a couple in this `lane`, in the state `next`.
    #[inline(always)]
    pub fn widowed(&self, lane: usize, next: State) -> usize {
        self.widowed[lane][usize::from(next == State::Spouse)] as usize
    }
}

/// A class's block, and its lane there.
#[inline(always)]
pub fn place_of(class: usize) -> (usize, usize) {
    (class / ABREAST, class % ABREAST)
}

pub struct HouseholdClasses {
    pub members: Classes,
    /// In order of their first years.
    pub blocks: Vec<Block>,
    pub lives: PricedLives,
    /// The blocks, kind by kind; and by year, those of them that can be occupied.
    pub by_kind: Vec<usize>,
    open: Vec<Vec<usize>>,
    /// By a drawn member's class in the first year: where their households begin in `drawn`.
    profiles: Vec<u32>,
    /// The class that a drawn household joins, by year, and then by profile and choice of spouse.
    drawn: Vec<Vec<u32>>,
    /// The same by place on the roster.
    listed: Vec<u32>,
}

/// Blocks of one state, fund and payout option.
type Line = (State, u8, u8);

struct Builder<'a> {
    design: &'a Design,
    members: Classes,
    spouses: Option<Classes>,
    blocks: Vec<Block>,
    lives: PricedLives,
    places: HashMap<(Line, Class), usize>,
    /// The block that each line is filling.
    filling: HashMap<Line, usize>,
}

impl Builder<'_> {
    fn person(&mut self, classes: Classes, profile: Profile, is_spouse: bool, t: usize) -> Person {
        Person {
            life: classes.place(profile, t).0,
            priced: self.lives.add(self.design, self.design.life(profile, is_spouse, t)),
            age: isize::from(profile.age) - t as isize,
        }
    }

    /// The class of a household that joins in year `t`. Years come in order.
    fn add_household(&mut self, profile: Profile, spouse: Option<Spouse>, t: usize) -> u32 {
        let contract = &self.design.options[usize::from(profile.option)];
        let wait = contract.first_year(profile.age.into());
        let member = self.person(self.members, profile, false, t);
        let is_glide = self.design.glide(profile.fund.into()).is_some();
        let single = Class {
            member: Some(member),
            spouse: None,
            first_paid: if wait > 0 || contract.counts_from_entry() { t + wait } else { 0 },
            born: if is_glide { member.life % self.members.cohorts } else { 0 },
        };
        let line = |state: State| (state, profile.fund, profile.option);
        let alone = self.add(line(State::Member), single, t);
        let Some((spouse, classes)) = spouse.zip(self.spouses) else { return alone };

        let spouse = Some(self.person(classes, spouse.profile(profile), true, t));
        let widowed = self.add(line(State::Spouse), Class { member: None, spouse, ..single }, t);
        let couple = self.add(line(State::Both), Class { spouse, ..single }, t);
        let (block, lane) = place_of(couple as usize);
        self.blocks[block].widowed[lane] = [alone, widowed];
        couple
    }

    fn add(&mut self, line: Line, class: Class, t: usize) -> u32 {
        if let Some(&place) = self.places.get(&(line, class)) {
            return place as u32;
        }
        let (state, fund, option) = line;
        let has_room = |block: &usize| self.blocks[*block].classes.len() < ABREAST;
        let number = self.filling.get(&line).copied().filter(has_room).unwrap_or_else(|| {
            self.blocks.push(Block {
                state,
                fund: fund.into(),
                contract: self.design.options[usize::from(option)],
                classes: Vec::new(),
                kind: 0,
                years: t..t,
                widowed: Abreast::default(),
            });
            self.blocks.len() - 1
        });
        self.filling.insert(line, number);
        let people = class.member.iter().chain(&class.spouse);
        let years_left = people.map(|person| self.lives.first_rates(person.priced, t).len()).min();
        let block = &mut self.blocks[number];
        block.years.end = block.years.end.max(t + years_left.unwrap_or(0)).min(self.design.years);
        let place = number * ABREAST + block.classes.len();
        block.classes.push((class, t));
        self.places.insert((line, class), place);
        place as u32
    }
}

/// Gives each block its kind, and returns their numbers, kind by kind.
fn sort_into_kinds(blocks: &mut [Block]) -> Vec<usize> {
    let mut kinds = HashMap::new();
    let mut by_kind: Vec<Vec<usize>> = Vec::new();
    for (number, block) in blocks.iter_mut().enumerate() {
        block.kind = *kinds.entry(block.classes.clone()).or_insert(by_kind.len());
        by_kind.resize(kinds.len(), Vec::new());
        by_kind[block.kind].push(number);
    }
    by_kind.concat()
}

impl HouseholdClasses {
    pub fn new(design: &Design, members: Classes, spouses: Option<Classes>) -> Self {
        let mut builder = Builder {
            design,
            members,
            spouses,
            blocks: Vec::new(),
            lives: PricedLives::default(),
            places: HashMap::new(),
            filling: HashMap::new(),
        };
        let entrants = &design.entrants;
        let drawn_profiles = if design.draws_members() { design.profiles() } else { Vec::new() };
        let mut profiles = vec![0; members.count()];
        let mut households = 0;
        for &(profile, _) in &drawn_profiles {
            profiles[members.place(profile, 0).1] = households;
            households += entrants.choices_of_spouse(profile.sex).count() as u32;
        }

        let mut drawn = vec![Vec::new(); design.years];
        let mut listed = Vec::with_capacity(design.roster.members.len());
        for (t, drawn) in drawn.iter_mut().enumerate() {
            for &(profile, _) in drawn_profiles.iter().filter(|_| design.may_draw_in(t)) {
                for (choice, chance) in entrants.choices_of_spouse(profile.sex).enumerate() {
                    let spouse = entrants.chosen_spouse(profile, choice);
                    let class = (chance > 0.0).then(|| builder.add_household(profile, spouse, t));
                    drawn.push(class.unwrap_or(0));
                }
            }
            let joining = design.roster.members[design.roster.joining(t)].iter();
            listed.extend(joining.map(|own| builder.add_household(own.profile, own.spouse, t)));
        }

        let Builder { mut blocks, lives, .. } = builder;
        let by_kind = sort_into_kinds(&mut blocks);
        let open_in =
            |t| by_kind.iter().copied().filter(|&at| blocks[at].years.contains(&t)).collect();
        let open = (0..design.years).map(open_in).collect();
        Self { members, blocks, lives, by_kind, open, profiles, drawn, listed }
    }

    /// About the most years that all the classes can be open for, found without making them.
    pub fn most_class_years(design: &Design) -> f64 {
        let years = design.years as f64;
        // A couple may need a class for each of its three states.
        let states = |spouse: Option<Spouse>| State::open_to(spouse.is_some()).len() as f64;
        let drawn = design.drawn_households().into_iter().map(|(profile, spouse, _)| {
            let ages = design.entrants.ages[profile.sex as usize].clone().count() as f64;
            let by_entry = design.options[usize::from(profile.option)].counts_from_entry();
            states(spouse) * if by_entry { years } else { 1.0 + years / ages }
        });
        let listed = design.roster.members.iter().map(|own| (own.profile, own.spouse, own.year));
        let kinds: HashSet<_> = listed.collect();
        let listed = kinds.into_iter().map(|(_, spouse, _)| states(spouse));
        drawn.chain(listed).sum::<f64>() * years / 2.0
    }

    /// One more than the highest class.
    pub fn count(&self) -> usize {
        self.blocks.len() * ABREAST
    }

    /// The blocks that can be occupied in year `t`, each with its number.
    #[inline(always)]
    pub fn open_in(&self, t: usize) -> impl Iterator<Item = (usize, &Block)> {
        self.open[t].iter().map(|&number| (number, &self.blocks[number]))
    }

    /// Gives the class that a drawn household joins in year `t`, from its member's class in that year
    /// and their choice of spouse.
    #[inline(always)]
    pub fn of_drawn(&self, t: usize) -> impl Fn(usize, usize) -> usize {
        let (drawn, profiles) = (&self.drawn[t][..], &self.profiles[..]);
        move |members_class, choice| drawn[profiles[members_class - t] as usize + choice] as usize
    }

    pub fn of_listed(&self, place: usize) -> usize {
        self.listed[place] as usize
    }

    /// Hands `take` each household in a `batch` of year `t`, with the class that it joins.
    #[inline(always)]
    pub fn each_entrant(&self, batch: &Batch, t: usize, mut take: impl FnMut(Entrant, usize)) {
        if let Some(first) = batch.listed {
            for (entrant, &class) in batch.entrants().zip(&self.listed[first..]) {
                take(entrant, class as usize);
            }
        } else {
            let class_of = self.of_drawn(t);
            for entrant in batch.entrants() {
                take(entrant, class_of(entrant.class, entrant.choice_of_spouse));
            }
        }
    }
}
