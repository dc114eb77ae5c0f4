//! The kinds of member that the audit tells apart.

use crate::contract::State;
use crate::limits;
use crate::mortality::Sex;
use crate::population::{Design, Profile};
use crate::stats::percentiles;

const AGE_BAND: usize = 5;

/// The categories of every dimension, in one list. Each member-year falls in one of each dimension.
pub struct Categories {
    /// The dimension and category of each.
    pub names: Vec<(String, String)>,
    /// The first category of each dimension.
    sex: usize,
    age_band: usize,
    fund: usize,
    payout_option: usize,
    balance_decile: usize,
    mortality_group: usize,
    /// Only in a pool with couples.
    household_state: Option<usize>,
    /// The premiums that part the deciles.
    edges: [f64; 9],
}

/// The roster's premiums, or else entrants'.
fn typical_premiums(design: &Design) -> Vec<f64> {
    if design.has_roster() {
        return design.roster.premiums().collect();
    }
    design.entrant_premiums()
}

impl Categories {
    pub fn new(design: &Design) -> Self {
        let mut names = Vec::new();
        let mut add = |dimension: &str, categories: Vec<String>| {
            let first = names.len();
            names.extend(categories.into_iter().map(|category| (dimension.into(), category)));
            first
        };
        let bands = (0..=limits::AGE as usize).step_by(AGE_BAND);
        let deciles = std::array::from_fn(|i| (i + 1) as f64 / 10.0);
        Self {
            sex: add("sex", Sex::BOTH.map(|sex| sex.name().into()).into()),
            age_band: add(
                "age_band",
                bands.map(|age| format!("{age}-{}", age + AGE_BAND - 1)).collect(),
            ),
            fund: add("fund", design.funds.clone()),
            payout_option: add(
                "payout_option",
                design.products.iter().map(|product| product.name.clone()).collect(),
            ),
            balance_decile: add(
                "balance_decile",
                (1..=10).map(|decile| decile.to_string()).collect(),
            ),
            mortality_group: add(
                "mortality_group",
                design.groups.iter().map(|group| group.name.clone()).collect(),
            ),
            household_state: design.has_couples().then(|| {
                add("household_state", State::ALL.map(|state| state.name().into()).into())
            }),
            edges: percentiles(&typical_premiums(design), deciles),
            names,
        }
    }

    pub(super) fn of_age(&self, age: usize) -> usize {
        self.age_band + age / AGE_BAND
    }

    pub(super) fn of_state(&self, state: State) -> Option<usize> {
        Some(self.household_state? + state as usize)
    }

    pub(super) fn of_premium(&self, premium: f64) -> usize {
        self.balance_decile + self.edges.iter().filter(|&&edge| premium > edge).count()
    }

    /// A member's sex, fund, option and group: the categories that never change.
    pub(super) fn of_profile(&self, profile: Profile) -> [usize; 4] {
        [
            self.sex + profile.sex as usize,
            self.fund + usize::from(profile.fund),
            self.payout_option + usize::from(profile.option),
            self.mortality_group + usize::from(profile.group),
        ]
    }
}
