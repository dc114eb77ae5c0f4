//! What a census records of each run and year.

use std::ops::{Range, RangeInclusive};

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
    /// People of [`OLD_AGE`] and over.
    Poor,
    Old,
    /// Of 80 and over.
    VeryOld,
    Recipients,
    /// The sum over the poor of the share of the line that they lack.
    Shortfall,
    /// Those with a pension of their own, or with no other than a survivor's; and those of them who hold
    /// programmed withdrawal, or a product with a tontine in it.
    Pensioners,
    OnWithdrawal,
    WithTontine,
    /// The pensioners who enter the study, those of them who want a tontine, and those who get one.
    PensionersJoined,
    WantedTontine,
    TookTontine,
}

/// Poverty and the spread of incomes are of those who are this old. The younger may still have earnings.
pub const OLD_AGE: u32 = 65;

impl Measure {
    /// In order, each with its name in tables and in stored work.
    pub const ALL: [(Self, &str); 27] = [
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
        (Self::Old, "people_65_and_over"),
        (Self::VeryOld, "people_80_and_over"),
        (Self::Recipients, "state_pension_recipients"),
        (Self::Shortfall, "poverty_shortfall"),
        (Self::Pensioners, "pensioners"),
        (Self::OnWithdrawal, "people_on_withdrawal"),
        (Self::WithTontine, "people_with_tontine"),
        (Self::PensionersJoined, "pensioners_joined"),
        (Self::WantedTontine, "wanted_tontine"),
        (Self::TookTontine, "took_tontine"),
    ];

    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    pub fn is_money(self) -> bool {
        (Self::Premiums..=Self::SocialInsurance).contains(&self) && self != Self::Exhausted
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

/// The lines of the poverty curve, in twentieths of the scenario's.
pub const CURVE: RangeInclusive<u8> = 10..=40;

/// Some of the old, among whom a tontine's gains are summed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slice {
    /// Of income without the tontine, from 0 for the poorest.
    Tenth(u8),
    Sex(Sex),
    AgeBand(u8),
}

impl Slice {
    pub fn all() -> impl Iterator<Item = Self> {
        let bands = (1..BANDS.len() as u8).map(Self::AgeBand);
        (0..10).map(Self::Tenth).chain(Sex::BOTH.map(Self::Sex)).chain(bands)
    }

    pub fn of_age(age: u32) -> Self {
        Self::AgeBand(AgeSexCell::of(Sex::Male, age as usize, false).band)
    }

    /// What it divides people by, and its own name.
    pub fn names(self) -> (&'static str, String) {
        match self {
            Self::Tenth(tenth) => ("income_tenth", (tenth + 1).to_string()),
            Self::Sex(sex) => ("sex", sex.name().into()),
            Self::AgeBand(band) => ("age_band", BANDS[usize::from(band)].1.into()),
        }
    }
}

/// What is summed over a [`Slice`]. Incomes are for one equivalent person.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gain {
    People,
    IncomeWithout,
    Change,
    BetterOff,
    WorseOff,
}

impl Gain {
    /// In order, each with its name in stored work.
    pub const ALL: [(Self, &str); 5] = [
        (Self::People, "people"),
        (Self::IncomeWithout, "income"),
        (Self::Change, "change"),
        (Self::BetterOff, "better_off"),
        (Self::WorseOff, "worse_off"),
    ];
}

/// One number for each run and year.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Figure {
    /// Over those who hold the product at this place.
    Sum(World, usize, Measure),
    People(AgeSexCell),
    Poor(World, AgeSexCell),
    /// These two are 0 but in the key years. The first is the old who are under a line of the [`CURVE`].
    Under(World, u8),
    Gain(Slice, Gain),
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
    /// Format 7 has no measure after [`Measure::Poor`], which it counts at every age, and no key years.
    pub is_by_age: bool,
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
            is_by_age: true,
        })
    }

    pub fn measures(self) -> Vec<Measure> {
        let is_known = |measure: &Measure| match measure {
            _ if *measure > Measure::Poor && !self.is_by_age => false,
            Measure::StatePension | Measure::StatePensionOnPaid | Measure::Recipients => {
                self.has_state_pension
            }
            Measure::SocialInsurance => self.has_social_insurance,
            Measure::Surrendered => self.has_surrenders,
            Measure::Poor | Measure::Shortfall => self.has_poverty_line,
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
        for cell in self.cells() {
            figures.push(Figure::People(cell));
            figures.extend(worlds.iter().map(|&world| Figure::Poor(world, cell)));
        }
        if self.is_by_age {
            let lines = iproduct!(worlds, CURVE).filter(|_| self.has_poverty_line);
            figures.extend(lines.map(|(&world, line)| Figure::Under(world, line)));
            let gains =
                Slice::all().flat_map(|slice| Gain::ALL.map(|gain| Figure::Gain(slice, gain.0)));
            figures.extend(gains.filter(|_| self.is_compared));
        }
        figures
    }

    /// Those in which poverty is counted.
    pub fn cells(self) -> impl Iterator<Item = AgeSexCell> {
        AgeSexCell::all()
            .filter(move |cell| self.has_poverty_line && (cell.band > 0 || !self.is_by_age))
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
