//! The five questions, and the fields of each one's form.

use serde::Deserialize;

use super::typed::UsualRange;
use crate::scenario::built_in;

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Question {
    Household,
    Size,
    WhatIf,
    Country,
    Settle,
}

#[derive(Clone, Copy, PartialEq)]
pub enum FieldKind {
    Number,
    Percent,
    /// In the chosen currency, with its usual value in pesos and in UF. Where that is 0, it may be left empty.
    Money {
        pesos: f64,
        uf: f64,
        /// An amount outside it is asked about.
        range: UsualRange,
        is_monthly: bool,
    },
    /// Each value with the message that names it, or `""` to show it as it is.
    Choice(&'static [(&'static str, &'static str)]),
    /// A percentage for each of some funds.
    Returns,
    File,
}

#[derive(Clone, Copy, PartialEq)]
pub enum FormPart {
    /// These two are in the scenario, and its text takes their place once it is edited.
    Main,
    More,
    /// What is asked about the scenario.
    Asked,
}

#[derive(Clone, Copy)]
pub struct Field {
    /// Its message, which has any hint at `ID-hint`.
    pub id: &'static str,
    /// The scenario key that it sets, if it sets just one.
    pub key: &'static str,
    pub kind: FieldKind,
    /// Empty for a field that may be left so.
    pub usual: &'static str,
    pub part: FormPart,
}

const fn field(id: &'static str, key: &'static str, kind: FieldKind, usual: &'static str) -> Field {
    Field { id, key, kind, usual, part: FormPart::Main }
}

impl Field {
    const fn under(self, part: FormPart) -> Self {
        Self { part, ..self }
    }

    /// Whether a dotted key is this field's, or under it.
    pub fn holds(self, key: &str) -> bool {
        !self.key.is_empty() && format!("{key}.").starts_with(&format!("{}.", self.key))
    }
}

const SEXES: FieldKind = FieldKind::Choice(&[("male", "column-male"), ("female", "column-female")]);
const FUNDS: FieldKind = FieldKind::Choice(&[("C", ""), ("D", ""), ("E", "")]);
const CURRENCIES: FieldKind = FieldKind::Choice(&[("CLP", "field-pesos"), ("UF", "")]);
const fn savings(pesos: f64, uf: f64) -> FieldKind {
    FieldKind::Money { pesos, uf, range: [[1e5, 4e9], [2.5, 1e5]], is_monthly: false }
}
const POVERTY_LINE: FieldKind = FieldKind::Money {
    pesos: 241_258.0,
    uf: 6.08,
    range: [[1e4, 4e6], [0.25, 100.0]],
    is_monthly: true,
};

pub const CURRENCY: Field = field("field-currency", "money.show", CURRENCIES, "CLP");
pub const BALANCE: Field = field("field-balance", "retirees.1.balance", savings(80e6, 2_000.0), "");
pub const ROSTER: Field =
    field("field-roster", "pool.roster", FieldKind::File, "").under(FormPart::More);
const HOUSEHOLD: [Field; 6] = [
    field("field-sex", "retirees.1.sex", SEXES, "male"),
    field("field-age", "retirees.1.age", FieldKind::Number, "65"),
    field("field-fund", "retirees.1.fund", FUNDS, "D"),
    CURRENCY,
    BALANCE,
    field("field-spouse-age", "retirees.1.spouse.age", FieldKind::Number, "62"),
];
/// The size of a pool does not depend on these.
const INCOMES: [Field; 3] = [
    field("field-spouse-balance", "retirees.1.spouse.balance", savings(0.0, 0.0), ""),
    field("field-months", "retirees.1.contribution_months", FieldKind::Number, "300"),
    field("field-spouse-months", "retirees.1.spouse.contribution_months", FieldKind::Number, ""),
];
const POOL: [Field; 2] = [
    field("field-pool-size", "pool.size", FieldKind::Number, "10000").under(FormPart::More),
    ROSTER,
];
const TABLES: [Field; 2] = [
    field("field-male-table", "mortality.male", FieldKind::File, "").under(FormPart::More),
    field("field-female-table", "mortality.female", FieldKind::File, "").under(FormPart::More),
];

const fn runs(usual: &'static str) -> Field {
    field("field-runs", "runs", FieldKind::Number, usual).under(FormPart::More)
}

pub const PROBABILITY: Field =
    field("field-probability", "", FieldKind::Percent, "95").under(FormPart::Asked);
pub const TO_AGE: Field =
    field("field-to-age", "yardstick.to_age", FieldKind::Number, "95").under(FormPart::Asked);
const STABILITY: [Field; 2] = [
    field("field-within", "yardstick.within", FieldKind::Percent, "10").under(FormPart::Asked),
    TO_AGE,
];

pub const CRASH: Field = field("field-crash", "", FieldKind::Percent, "").under(FormPart::Asked);
pub const CRASH_YEAR: Field =
    field("field-crash-year", "", FieldKind::Number, "2030").under(FormPart::Asked);
const CHANGES: [Field; 4] = [
    field("field-extra-years", "mortality.shock.extra_years", FieldKind::Number, "")
        .under(FormPart::Asked),
    field("field-fee", "pool.fee", FieldKind::Percent, "").under(FormPart::Asked),
    CRASH,
    CRASH_YEAR,
];

pub const TAKE_UP: Field = field("field-take-up", "pool.entrants.payout", FieldKind::Percent, "30");
const COUNTRY: [Field; 4] = [
    TAKE_UP,
    CURRENCY,
    field("field-poverty-line", "poverty_line", POVERTY_LINE, ""),
    field("field-entrants", "pool.enrolment", FieldKind::File, "").under(FormPart::More),
];

pub const RETURNS: Field = field("field-returns", "settle.returns", FieldKind::Returns, "");
pub const HOUSEHOLDS: Field = field("field-households", "settle.roster", FieldKind::File, "");
pub const DEATHS: Field = field("field-deaths", "settle.deaths", FieldKind::File, "");
pub const TERMS: Field = field("field-terms", "", FieldKind::File, "");
const SETTLE: [Field; 7] = [
    field("field-year", "settle.year", FieldKind::Number, "2027"),
    // It sets the books' unit, unless the user's own terms do.
    Field { key: "", ..CURRENCY },
    RETURNS,
    HOUSEHOLDS,
    DEATHS,
    TERMS,
    field("field-check", "settle.check", FieldKind::File, "").under(FormPart::More),
];

impl Question {
    pub const ALL: [Self; 5] =
        [Self::Household, Self::Size, Self::WhatIf, Self::Country, Self::Settle];

    pub fn name(self) -> &'static str {
        ["household", "size", "what-if", "country", "settle"][self as usize]
    }

    /// The messages that ask it, and that say how it is answered.
    pub fn messages(self) -> [&'static str; 2] {
        match self {
            Self::Household => ["question-household", "question-household-about"],
            Self::Size => ["question-size", "question-size-about"],
            Self::WhatIf => ["question-what-if", "question-what-if-about"],
            Self::Country => ["question-country", "question-country-about"],
            Self::Settle => ["question-settle", "question-settle-about"],
        }
    }

    pub fn fields(self) -> Vec<Field> {
        match self {
            Self::Household => [&HOUSEHOLD[..], &INCOMES, &[runs("512")], &POOL, &TABLES].concat(),
            Self::Size => {
                [&HOUSEHOLD[..], &STABILITY, &[PROBABILITY, runs("2048")], &TABLES].concat()
            }
            Self::WhatIf => [&Self::Household.fields()[..], &CHANGES].concat(),
            Self::Country => [&[runs("128")][..], &COUNTRY, &TABLES].concat(),
            Self::Settle => SETTLE.into(),
        }
    }

    /// The built-in scenario that it starts from, and the settings that come before its fields'.
    pub fn base(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Self::Household | Self::WhatIf => (built_in::TODAY, &["retirees=[{}]"]),
            Self::Size => ("chile-pool-size", &["retirees=[{}]"]),
            Self::Country => ("chile-national", &[]),
            Self::Settle => (built_in::TODAY, &[]),
        }
    }
}
