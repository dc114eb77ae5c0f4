//! What rosters call things. Each list is of folded phrases, parted by commas.

use crate::contract::Owner;

#[derive(Clone, Copy, PartialEq)]
pub enum RosterField {
    Id,
    Sex,
    Age,
    Birth,
    Balance,
    Fund,
    Payout,
    Group,
    EntryYear,
    SpouseAge,
    SpouseBirth,
    SpouseSex,
    Widowed,
    LateMemberAge,
    RosterYear,
    Pension,
    OriginalPremium,
    PaidToDate,
    Parts,
    Death,
    SpouseDeath,
    Weight,
    ClosingBeforeCredits,
    Name,
    SpouseBalance,
    SpousePension,
    SpouseOriginalPremium,
    SpouseParts,
    ContributionMonths,
    SpouseContributionMonths,
}

impl RosterField {
    pub const AMOUNTS: [Self; 8] = [
        Self::Balance,
        Self::SpouseBalance,
        Self::SpousePension,
        Self::SpouseOriginalPremium,
        Self::Pension,
        Self::OriginalPremium,
        Self::PaidToDate,
        Self::ClosingBeforeCredits,
    ];
    pub const DATES: [Self; 4] = [Self::Birth, Self::SpouseBirth, Self::Death, Self::SpouseDeath];
    /// Those that are read only beside the first of them.
    pub const OF_SPOUSES_PENSION: [Self; 5] = [
        Self::SpouseBalance,
        Self::SpousePension,
        Self::SpouseOriginalPremium,
        Self::SpouseParts,
        Self::SpouseContributionMonths,
    ];
    /// Those that only a settlement reads.
    pub const OF_A_SETTLEMENT: [Self; 2] = [Self::ClosingBeforeCredits, Self::Name];
    /// Those that go into a row's particulars.
    pub const PARTICULARS: [Self; 9] = [
        Self::ContributionMonths,
        Self::SpouseBalance,
        Self::Pension,
        Self::OriginalPremium,
        Self::PaidToDate,
        Self::Parts,
        Self::Death,
        Self::SpouseDeath,
        Self::Weight,
    ];

    /// The headers that mean it, without their spaces.
    pub const fn headers(self) -> &'static str {
        FIELDS[self as usize].2
    }

    /// Its key under `columns` and `codes`.
    pub fn key(self) -> &'static str {
        FIELDS[self as usize].1
    }

    /// The field that says the same of this `owner`.
    pub fn of(self, owner: Owner) -> Option<Self> {
        if owner == Owner::Member { Some(self) } else { self.of_spouse() }
    }

    /// The field that says the same of the spouse.
    pub fn of_spouse(self) -> Option<Self> {
        match self {
            Self::Age => Some(Self::SpouseAge),
            Self::Birth => Some(Self::SpouseBirth),
            Self::Sex => Some(Self::SpouseSex),
            Self::Death => Some(Self::SpouseDeath),
            Self::Balance => Some(Self::SpouseBalance),
            Self::Pension => Some(Self::SpousePension),
            Self::OriginalPremium => Some(Self::SpouseOriginalPremium),
            Self::Parts => Some(Self::SpouseParts),
            Self::ContributionMonths => Some(Self::SpouseContributionMonths),
            _ => None,
        }
    }
}

/// Each field, its key under `columns`, and the headers that mean it, without their spaces.
pub const FIELDS: [(RosterField, &str, &str); 30] = [
    (
        RosterField::Id,
        "id",
        "id, identifier, identificador, identificacion, memberid, member, sourceid, idafiliado, \
         idmiembro, idpensionado, afiliado, rut, run, folio, codigo",
    ),
    (RosterField::Sex, "sex", "sex, sexo, gender, genero"),
    (RosterField::Age, "age", "age, edad, entryage, ageyears, edadanos"),
    (
        RosterField::Birth,
        "date_of_birth",
        "dateofbirth, datebirth, birthdate, dob, birth, born, birthday, fechadenacimiento, \
         fechanacimiento, fechanac, fechadenac, fnacimiento, fnac, nac, nacimiento",
    ),
    (
        RosterField::Balance,
        "balance",
        "balance, saldo, accountbalance, balanceuf, saldouf, saldoenuf, saldocuenta, saldototal, \
         premium, prima, monto, montopesos, montoenpesos, montouf, montoenuf",
    ),
    (RosterField::Fund, "fund", "fund, fondo, tipodefondo, tipofondo, multifondo"),
    (
        RosterField::Payout,
        "payout",
        "payout, payoutoption, option, modalidad, modalidaddepension, modalidadpension, \
         modalidaddepago, opcion, opciondepago, pago",
    ),
    (
        RosterField::Group,
        "group",
        "group, mortalitygroup, grupo, grupodemortalidad, grupomortalidad",
    ),
    (
        RosterField::EntryYear,
        "entry_year",
        "entryyear, yearofentry, joinyear, anodeingreso, anoingreso, anodeentrada, anoentrada, \
         aniodeingreso, anioingreso",
    ),
    (RosterField::SpouseAge, "spouse_age", "spouseage"),
    (RosterField::SpouseBirth, "spouse_date_of_birth", "spousedateofbirth"),
    (RosterField::SpouseSex, "spouse_sex", "spousesex"),
    (
        RosterField::Widowed,
        "widowed",
        "widowed, widow, survivingspouse, viuda, viudo, viudoa, viudez, conyugesobreviviente",
    ),
    (RosterField::LateMemberAge, "late_member_age", "latememberage, edaddelcausante, edadcausante"),
    (RosterField::RosterYear, "roster_year", "rosteryear, anodelanomina, anonomina"),
    (
        RosterField::Pension,
        "pension",
        "pension, pensioninpayment, yearlypension, annualpension, monthlypension, pensionanual, \
         pensionmensual, pensionuf, pensionenpago",
    ),
    (
        RosterField::OriginalPremium,
        "original_premium",
        "originalpremium, initialpremium, primaoriginal, primainicial",
    ),
    (RosterField::PaidToDate, "paid_to_date", "paidtodate, pagadoalafecha, pensionespagadas"),
    (RosterField::Parts, "parts", "parts, partes"),
    (
        RosterField::Death,
        "date_of_death",
        "dateofdeath, datedeath, deathdate, dod, fechadefallecimiento, fechafallecimiento, \
         fallecimiento, fechadedefuncion, fechadefuncion, defuncion, fechademuerte, fechamuerte",
    ),
    (RosterField::SpouseDeath, "spouse_date_of_death", "spousedateofdeath"),
    (
        RosterField::Weight,
        "weight",
        "weight, weights, wgt, frequencyweight, headcount, ponderador, factordeexpansion, \
         factorexpansion, factorexp, fexp, expr, pesomuestral",
    ),
    (
        RosterField::ClosingBeforeCredits,
        "closing_before_credits",
        "closingbeforecredits, saldoantesdecreditos, saldofinalantesdecreditos",
    ),
    (RosterField::Name, "name", "name, fullname, nombre, nombrecompleto"),
    (RosterField::SpouseBalance, "spouse_balance", "spousebalance"),
    (RosterField::SpousePension, "spouse_pension", "spousepension"),
    (RosterField::SpouseOriginalPremium, "spouse_original_premium", "spouseoriginalpremium"),
    (RosterField::SpouseParts, "spouse_parts", "spouseparts"),
    (
        RosterField::ContributionMonths,
        "contribution_months",
        "contributionmonths, monthscontributed, monthsofcontributions, monthscontributions, \
         mesescotizados, mesesdecotizacion, mesescotizacion, mesesdecotizaciones, mesescotizaciones",
    ),
    (
        RosterField::SpouseContributionMonths,
        "spouse_contribution_months",
        "spousecontributionmonths",
    ),
];

/// Before or after the header of an age, a date, a sex or an amount, these make it the spouse's.
pub const SPOUSE_WORDS: &str = "spouse, spouses, partner, partners, wife, wifes, husband, husbands, \
    conyuge, conyugue, cony, esposa, esposo, esposoa, esposao, pareja, conviviente";
/// What a spouse's cells may hold for a member who has none.
pub const NO_SPOUSE: &str = "none, no, single, no aplica, no tiene, sin conyuge, soltero, soltera";
pub const YES: &str = "yes, y, true, 1, 1 0, x, si, s, verdadero";
pub const NO: &str = "no, n, false, 0, 0 0, falso";
pub const ARTICLES: &str = "the, la, el, su";

/// Words that databases add to a header without changing what it means: `COD_SEXO`, `RUT_AFILIADO`.
pub const FILLERS: &str = "cod, code, cd, nro, num, numero, number, no, gls, glosa, desc, tipo, tip, \
    type, de, del, of, afiliado, afil, pensionado, titular, cliente, member, participant, actual, \
    current, fec, fch, dt";

/// With fillers these mean something else: `tipo de pago` is a cheque or a transfer.
pub const ONLY_AS_THEY_ARE: &str = "pago, pension, parts, partes, name, nombre";
/// In a roster that is being settled, these too head the year that it is of.
pub const YEAR: &str = "year, ano, anio";
pub const MONTHLY: &str = "monthly, mensual, month, mes, monthlypension, pensionmensual";

/// Any header with one of these words, over numbers, may be the balance.
pub const BALANCE_WORDS: &str = "saldo, balance";
/// A balance counted in these is not money.
pub const SHARES: &str = "cuota, cuotas, shares, units";
/// Such a column says something of the balance, and is not it.
pub const DATE_WORDS: &str = "fecha, fec, date";
pub const CURRENCY_HEADERS: &str =
    "currency, ccy, moneda, codmoneda, tipomoneda, tipodemoneda, divisa, unidad";

/// Words before a fund's or a group's name: `Fondo Tipo C`.
pub const BEFORE_A_NAME: [&str; 6] = ["fondo", "fund", "tipo", "type", "grupo", "group"];
pub const TOTALS: &str = "total, totals, totales, subtotal, sum, suma";
/// A spreadsheet's errors, in English and Spanish, as a CSV file keeps them.
pub const ERRORS: &str = "n a, n d, ref, value, valor, name, nombre, div 0, num, null, nulo, spill";

/// What the header of an age at entry may say.
pub const BESIDE_AN_AGE: &str = "age, edad, entry, ingreso, entrada, years, yrs, old, anos, cumplidos, \
    completed, attained, last birthday, exact, exacta, in years, start, inicio, start of year, 1, 01, \
    jan, january, ene, enero";
pub const YEAR_END: &str = "31 12, 12 31, 31 dec, dec 31, 31 december, december 31, 31 dic, 31 de diciembre, \
    dec, december, dic, diciembre, end, year end, fin, cierre";
/// With these, a column of money is not what a member brings to the pool.
pub const NOT_A_BALANCE: &str = "monthly, mensual, annual, anual, per month, por mes, average, promedio, \
    change, variacion, cents, centavos";

/// Words in the headers of columns that change who is in the pool.
pub const DEATH_OR_EXIT: &str = "death, date of death, death date, dod, dead, died, deceased, alive, living, \
    fallecimiento, fecha fallecimiento, fallecido, fallecida, fallec, fall, defuncion, muerte, obito, vivo, \
    vital, exit date, date of exit, exit year, date left, leaving date, termination date, fecha de baja, \
    fecha baja, fecha de salida, fecha salida, fecha de egreso";
pub const WEIGHTS: &str = "weight, weights, wgt, wt, ponderador, ponderacion, expansion, factor exp, expr, \
    fexp, headcount, head count, frequency weight, peso muestral";
pub const CIVIL_STATUS: &str = "civil status, marital status, marital, estado civil, est civil, edo civil, \
    ecivil, married, casado, casada, widowed, widow, viuda, viudo, viudez, has spouse, tiene conyuge";
/// Whole headers.
pub const WEIGHT_HEADERS: &str = "count, lives, members, people, persons, policies, policy count, \
    number of members, number of lives, number of people, n members, cantidad, personas, \
    n personas, numero de personas, freq, represents, factor";
pub const STATUS: &str = "status, state, estado, situacion, vigencia, condicion";
/// What a status says of someone who is not a member, or is a member's survivor.
pub const ABSENT: &str = "dead, died, deceased, fallecido, fallecida, muerto, muerta, left, exited, lapsed, \
    surrendered, terminated, baja, no vigente, widow, widower, widowed, viuda, viudo";
