//! What tables by age call things. Each list is of folded phrases, parted by commas.

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ColumnContent {
    /// q.
    Deaths,
    /// Actuaries mean q by this, and demographers m.
    MortalityRate,
    /// Mostly m, but sometimes q.
    DeathRate,
    /// m.
    Central,
    /// p, or the chance of surviving from the first age.
    Survival,
    /// l.
    Survivors,
    Improvement,
    /// Headed only by a year: improvement, or death rates.
    ByYear,
    /// Headed only by a sex, or by a word such as `value`.
    Unnamed,
    /// Such as lapses.
    NotDeaths,
    /// Such as d and e, which published tables carry beside q.
    Companion,
    YearLabel,
    SexLabel,
    Unknown,
}

/// Whole headers of a column of ages, without their spaces or brackets.
pub const AGE_HEADERS: &str = "age, ages, edad, edades, idade, x, agex, edadx, attainedage, ageyears, \
    exactage, edadexacta, edadsimple, agegrp, agegrpstart, agegroup, ageinterval, rowcolumn";
/// Failing those, a short header with one of these words.
pub const AGE_WORDS: &str = "age, ages, edad, edades, idade, alter";
/// What may stand beside an age's number: `Y60`, `60 años`, `100 and over`.
pub const BESIDE_AN_AGE: &str = "y, ge, age, aged, edad, year, years, yr, yrs, old, ano, anos, and, \
    or, o, over, older, above, more, up, plus, mas, de, to, a, less, younger, menos";
/// Of those, the words that make an age the first or the last of an open group.
pub const OPEN_ENDED: &str = "ge, over, older, above, more, up, plus, mas, less, younger, menos";
/// Whole labels of rows that are of no single age.
pub const OF_NO_AGE: &str = "total, totals, totales, tot, all, all ages, todas, todos, todas las edades, sum, suma, \
    subtotal, unknown, unk, age unknown, unknown age, not stated, not specified, unspecified, desconocida, \
    desconocido, ignorada, ignorado, edad ignorada, no especificada, sin especificar, sin informacion, y open";
/// Words in the title of a table whose years are years of birth, and of one whose years are not.
pub const BY_BIRTH: &str = "year of birth, years of birth, birth year, birth years, born in, ano de nacimiento, nacidos en";
pub const COHORT: &str = "cohort, cohorts, cohorte, cohortes";
pub const BY_CALENDAR: &str = "period, calendar, periodo, calendario";
/// With these a column is not the chance of dying in one year.
pub const NOT_YEARLY: &str = "monthly, mensual, quarterly, trimestral, weekly, 5 qx, 5 q, 10 qx, 5 year, five year, quinquenal";
/// The first year of life, in words.
pub const AGE_ZERO: &str = "y lt 1, under 1, under 1 year, less than 1, less than 1 year, menos de 1, menos de 1 ano, \
    menor de 1, menor de 1 ano, menores de 1 ano";

/// The first word of a header, where that is an actuary's symbol. Germans write y for women.
pub const SYMBOLS: [(&str, ColumnContent); 6] = [
    ("q, qx, qy, nqx", ColumnContent::Deaths),
    ("aa, aax, aay, factor", ColumnContent::Improvement),
    ("m, mx, my, nmx", ColumnContent::Central),
    ("p, px, py, npx", ColumnContent::Survival),
    ("l, lx, ly", ColumnContent::Survivors),
    ("d, dx, dy, ndx, e, ex, ey, t, tx, a, ax, nax, n, nx, nlx, sx, cx", ColumnContent::Companion),
];

/// Symbols that are for women, even with no `x` beside them.
pub const WITH_Y: &str = "qy, ly, aay";
/// Here P is a probability of death, and not the actuary's p.
pub const P_OF_DEATH: &str = "p death, p dying, p die, p muerte, p morir";

pub const EXPECTANCY: &str = "e, ex, ey, expectancy, expectation, esperanza";

pub const IMPROVEMENT: &str =
    "aa, aax, aay, improvement, improvements, mejoramiento, mejora, projection";

/// Rates of something other than death.
pub const NOT_DEATHS: &str = "lapse, lapses, surrender, surrenders, termination, persistency, \
    remarriage, recovery, incidence, morbidity, continuance, claim, fertility, turnover, caducidad, \
    rescate, rescates, rotacion, fecundidad, of withdrawal, of retirement, of disability, \
    of disablement, probabilidad de invalidez, probabilidad de retiro";
/// More of mort.soa.org's content types that are not death rates.
pub const NOT_DEATHS_IN_XTBML: &str = "withdrawal, retirement, selection, adb";

const MORTALITY_RATE: &str =
    "mortality rate, mortality rates, tasa de mortalidad, tasas de mortalidad";

/// Phrases anywhere in a header. The first line that matches decides.
pub const PHRASES: [(&str, ColumnContent); 11] = [
    (IMPROVEMENT, ColumnContent::Improvement),
    (NOT_DEATHS, ColumnContent::NotDeaths),
    ("mx, nmx, central", ColumnContent::Central),
    (
        "px, survival, surviving, survive, probsurv, supervivencia, sobrevivencia, sobrevivir",
        ColumnContent::Survival,
    ),
    (
        "q, qx, qy, nqx, probability, probabilities, prob, probabilidad, probabilidades, probdeath, \
         riesgo de muerte, risk of death, risk of dying",
        ColumnContent::Deaths,
    ),
    (
        "death rate, death rates, deathrate, force of mortality, hazard, mu",
        ColumnContent::DeathRate,
    ),
    (MORTALITY_RATE, ColumnContent::MortalityRate),
    ("mortality, mortalidad", ColumnContent::Deaths),
    (
        "l, lx, ly, survivors, number of lives, sobrevivientes, supervivientes",
        ColumnContent::Survivors,
    ),
    (
        "dx, ex, tx, expectancy, expectation, esperanza, deaths, dying, defunciones, person years, \
         lived, agegrpspan, agegrpstart",
        ColumnContent::Companion,
    ),
    ("sex, sexo, gender, genero", ColumnContent::SexLabel),
];

/// Whole headers, less any sex.
pub const HEADERS: [(&str, ColumnContent); 2] = [
    (
        "year, yr, time, time period, period, calendar year, ano, anio, periodo",
        ColumnContent::YearLabel,
    ),
    (
        "rate, rates, tasa, value, values, obs value, valor, total, unisex, both, both sexes, ambos sexos",
        ColumnContent::Unnamed,
    ),
];

/// What a title says of the columns that do not say it themselves.
pub const TITLES: [(&str, ColumnContent); 7] = [
    (NOT_DEATHS, ColumnContent::NotDeaths),
    (
        // The Human Mortality Database's "Death rates (period 1x1)" are central.
        "mx, central death, central rate, central rates, central mortality, tasa central, \
         tasas centrales, death rates period, death rates cohort",
        ColumnContent::Central,
    ),
    (
        "qx, probdeath, probability of death, probability of dying, probabilidad de muerte",
        ColumnContent::Deaths,
    ),
    ("death rate, death rates, deathrate", ColumnContent::DeathRate),
    ("px, survival, surviving, probsurv, supervivencia, sobrevivir", ColumnContent::Survival),
    (
        "lx, survivors, sobrevivientes, supervivientes, life table, life tables",
        ColumnContent::Survivors,
    ),
    (MORTALITY_RATE, ColumnContent::MortalityRate),
];
