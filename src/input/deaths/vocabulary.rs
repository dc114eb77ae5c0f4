//! What tables of deaths call things. Each list is of folded phrases, parted by commas.

use super::DeathsMeasure;

/// Whole headers, without their spaces or brackets.
pub const YEAR: &str = "year, ano, anio, period, periodo, calendaryear, timeperiod, t";
pub const SEX: &str = "sex, sexo, gender, genero";
pub const PLACE: &str = "country, pais, geo, popname, region, location";

const DEATHS: &str = "deaths, death, dx, dxt, d, defunciones, muertes, fallecidos, fallecidas, fallecimientos, obito, obitos";
const EXPOSURE: &str = "exposure, exposures, exposed, etr, ex, ext, e, person, persona, years lived, \
    anos vividos, exposicion, exposiciones, expuestos, expuestas, exposicao";
const POPULATION: &str = "population, pop, poblacion, populacao";

/// Words in a header or a title. The first line that matches decides.
pub const MEASURES: [(&str, DeathsMeasure); 5] = [
    (
        "probability, probabilities, prob, probabilidad, probabilidades, probdeath, q, qx, nqx",
        DeathsMeasure::Probabilities,
    ),
    ("rate, rates, deathrate, tasa, tasas, mx, nmx, mortality, mortalidad", DeathsMeasure::Rates),
    (DEATHS, DeathsMeasure::Deaths),
    (EXPOSURE, DeathsMeasure::Exposure),
    (POPULATION, DeathsMeasure::Population),
];
/// What else the header of a rate may name.
pub const OF_A_RATE: [&str; 4] = [
    DEATHS,
    EXPOSURE,
    POPULATION,
    "mortality, mortalidad, rate, tasa, muerte, dying, morir, habitantes",
];
/// Alone, beside expected deaths, this heads the real ones.
pub const ACTUAL: &str = "actual, observed, observadas, observados, reales";
pub const INITIAL: &str = "initial, inicial, iniciales";
/// These speak of death, and head exposures.
pub const AT_RISK: &str = "risk of death, riesgo de muerte, riesgo de morir";
pub const HARMLESS: &str = "all causes, all cause, todas las causas, central, c, risk, riesgo, x, years, year, anos, ano, \
    yrs, annual, anual, mid, midyear, mitad, media, 30 de junio, 30 june, june 30, 1 july, july 1, 1 jul, \
    1 january, january 1, 1 jan, 1 de enero, estimate, \
    estimates, estimated, estimada, registered, registradas, inscritas, resident, size, crude, bruta, raw, lives, \
    people, personas, age, edad, age specific, sex, sexo, sexes, sexos, period, 1 x 1";

/// The Human Mortality Database's titles go on so after the country's name.
pub const AFTER_A_COUNTRY: &str = "period 1 x 1, population size, methods protocol";
/// What publishers write for a count that is too small to show.
pub const SUPPRESSED: &str = "x, c, s, suppressed, supp, confidential, conf, withheld, suprimido";
