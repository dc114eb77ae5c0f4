//! What a census records of each run and year.

use std::ops::Range;

use itertools::iproduct;

use crate::limits;
use crate::mortality::Sex;
use crate::population::Design;

/// People are counted as the year opens, after its entrants, and assets as it closes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Measure {
    Households,
    People,
    Joined,
    Premiums,
    PensionsPaid,
    InvestmentReturn,
    Fees,
    /// Survivor credits less forfeitures.
    NetCredits,
    Bequests,
    Surrendered,
    InsurerGain,
    Assets,
    /// Pensioners' accounts with no balance or reserve left.
    Exhausted,
    StatePension,
    StatePensionOnPaid,
    SocialInsurance,
    /// People, not households.
    Poor,
}

impl Measure {
    /// In order, each with its name in tables and in stored work.
    pub const ALL: [(Self, &str); 17] = [
        (Self::Households, "households"),
        (Self::People, "people"),
        (Self::Joined, "joined"),
        (Self::Premiums, "premiums"),
        (Self::PensionsPaid, "pensions_paid"),
        (Self::InvestmentReturn, "investment_return"),
        (Self::Fees, "fees"),
        (Self::NetCredits, "net_credits"),
        (Self::Bequests, "bequests"),
        (Self::Surrendered, "surrendered"),
        (Self::InsurerGain, "insurer_gain"),
        (Self::Assets, "assets"),
        (Self::Exhausted, "exhausted_accounts"),
        (Self::StatePension, "state_pension"),
        (Self::StatePensionOnPaid, "state_pension_on_paid"),
        (Self::SocialInsurance, "social_insurance"),
        (Self::Poor, "people_in_poverty"),
    ];

    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum World {
    AsOffered,
    /// The same people, markets and deaths, with no tontine on offer.
    WithoutTontines,
}

/// The first age of each band, with its name.
const BANDS: [(usize, &str); 5] =
    [(0, "0-64"), (65, "65-74"), (75, "75-84"), (85, "85-94"), (95, "95+")];

/// The people of one sex and band of age, either widowed or not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct AgeSexCell {
    pub sex: Sex,
    pub is_widowed: bool,
    band: u8,
}

impl AgeSexCell {
    pub fn of(sex: Sex, age: usize, is_widowed: bool) -> Self {
        let band = BANDS.iter().filter(|band| band.0 <= age).count() - 1;
        Self { sex, is_widowed, band: band as u8 }
    }

    pub fn all() -> impl Iterator<Item = Self> {
        iproduct!(Sex::BOTH, [false, true], BANDS)
            .map(|(sex, is_widowed, band)| Self::of(sex, band.0, is_widowed))
    }

    pub fn ages(self) -> Range<u32> {
        let next = BANDS.get(usize::from(self.band) + 1);
        BANDS[usize::from(self.band)].0 as u32..next.map_or(limits::AGE + 1, |own| own.0 as u32)
    }

    pub fn age_band(self) -> &'static str {
        BANDS[usize::from(self.band)].1
    }
}

/// One number for each run and year.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Figure {
    /// Over those who hold the product at this place.
    Sum(World, usize, Measure),
    People(AgeSexCell),
    Poor(World, AgeSexCell),
}

/// Which figures a study has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CensusLayout {
    pub products: usize,
    pub has_state_pension: bool,
    pub has_social_insurance: bool,
    pub has_poverty_line: bool,
    pub has_surrenders: bool,
    /// Whether it has the world without tontines.
    pub is_compared: bool,
}

impl CensusLayout {
    pub fn of(design: &Design) -> Option<Self> {
        let incomes = design.census.as_ref()?;
        Some(Self {
            products: design.products.len(),
            has_state_pension: incomes.state_pension.is_some(),
            has_social_insurance: design.social_insurance.is_some(),
            has_poverty_line: incomes.poverty_line.is_some(),
            has_surrenders: design.has_surrenders(),
            is_compared: design.take_up.as_ref().is_some_and(|own| own.without_tontines.is_some()),
        })
    }

    pub fn measures(self) -> Vec<Measure> {
        let is_known = |measure: &Measure| match measure {
            Measure::StatePension | Measure::StatePensionOnPaid => self.has_state_pension,
            Measure::SocialInsurance => self.has_social_insurance,
            Measure::Surrendered => self.has_surrenders,
            Measure::Poor => self.has_poverty_line,
            _ => true,
        };
        Measure::ALL.into_iter().map(|measure| measure.0).filter(is_known).collect()
    }

    pub fn figures(self) -> Vec<Figure> {
        let worlds =
            &[World::AsOffered, World::WithoutTontines][..1 + usize::from(self.is_compared)];
        let sums = iproduct!(worlds, 0..self.products, self.measures());
        let mut figures: Vec<Figure> =
            sums.map(|(&world, product, measure)| Figure::Sum(world, product, measure)).collect();
        for cell in AgeSexCell::all().filter(|_| self.has_poverty_line) {
            figures.push(Figure::People(cell));
            figures.extend(worlds.iter().map(|&world| Figure::Poor(world, cell)));
        }
        figures
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_band_begins_at_its_first_age() {
        let bands = [20, 64, 65, 84, 85, 95, 400]
            .map(|age| AgeSexCell::of(Sex::Male, age, false).age_band());
        assert_eq!(bands, ["0-64", "0-64", "65-74", "75-84", "85-94", "95+", "95+"]);
    }

    #[test]
    fn measures_are_listed_in_the_order_of_their_places() {
        assert!(Measure::ALL.iter().map(|measure| measure.0 as usize).eq(0..Measure::ALL.len()));
    }
}
