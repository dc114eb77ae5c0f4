//! A run's true mortality, of members and of spouses. One shock moves both.

use super::classes::Classes;
use super::lifetimes::{Lifetimes, Trend};
use crate::mortality::shock::Shock;
use crate::population::{Design, Followed};

/// What all runs share.
pub struct Trends {
    members: (Classes, Trend),
    spouses: Option<(Classes, Trend)>,
}

impl Trends {
    pub fn new(design: &Design, classes: Classes, followed: &[Followed]) -> Self {
        let of_spouses = |classes| (classes, Trend::new(design, &design.spouse_basis, classes));
        Self {
            members: (classes, Trend::new(design, &design.basis, classes)),
            spouses: Classes::of_spouses(design, followed).map(of_spouses),
        }
    }

    pub fn spouse_classes(&self) -> Option<Classes> {
        self.spouses.as_ref().map(|spouses| spouses.0)
    }
}

/// One year's q, by life.
#[derive(Clone, Copy)]
pub struct Rates<'a> {
    pub members: &'a [f64],
    pub spouses: &'a [f64],
}

pub struct TrueMortality {
    pub members: Lifetimes,
    /// `None` where nobody is married.
    pub spouses: Option<Lifetimes>,
}

impl TrueMortality {
    pub fn new(trends: &Trends) -> Self {
        Self {
            members: Lifetimes::new(trends.members.0),
            spouses: trends.spouse_classes().map(Lifetimes::new),
        }
    }

    pub fn project(&mut self, design: &Design, trends: &Trends, shock: &Shock) {
        self.members.project(design, &design.basis, &trends.members.1, shock);
        if let (Some(spouses), Some((_, trend))) = (&mut self.spouses, &trends.spouses) {
            spouses.project(design, &design.spouse_basis, trend, shock);
        }
    }

    pub fn rates(&self, t: usize) -> Rates<'_> {
        Rates {
            members: self.members.rates(t),
            spouses: self.spouses.as_ref().map_or(&[], |spouses| spouses.rates(t)),
        }
    }

    /// The q in year `t` of someone who is followed from the first year.
    pub fn of(&self, followed: Followed, t: usize) -> f64 {
        let lifetimes =
            self.spouses.as_ref().filter(|_| followed.is_spouse).unwrap_or(&self.members);
        lifetimes.rates(t)[lifetimes.classes.place(followed.profile, 0).0]
    }
}
