//! What tables of deaths call things. Each list is of folded phrases, parted by commas.

/// Whole headers, without their spaces or brackets.
pub const YEAR: &str = "year, ano, anio, period, periodo, calendaryear, t";
pub const AGE: &str = "age, edad, x, ages, edades";
pub const SEX: &str = "sex, sexo, gender, genero";
pub const RATE_HEADERS: &str = "mx, m, mortality, mortalidad";

/// Words in a header or a title.
pub const DEATHS: &str =
    "deaths, death, dx, dxt, d, defunciones, muertes, fallecidos, fallecimientos";
pub const EXPOSURE: &str =
    "exposure, exposures, exposed, etr, ex, ext, e, person years, exposicion, expuestos";
pub const POPULATION: &str = "population, pop, poblacion";
pub const RATES: &str = "rate, rates, tasa, tasas";
pub const INITIAL: &str = "initial, inicial, iniciales";
pub const BOTH_SEXES: &str = "total, both, all, persons, ambos, t";
/// The Human Mortality Database's titles for data by year of birth.
pub const BY_COHORT: &str = "cohort 1 x 1, cohort 5 x 1";
