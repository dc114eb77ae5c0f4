//! What rosters call things. Each list is of folded phrases, parted by commas.

#[derive(Clone, Copy, PartialEq)]
pub enum Field {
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
}

impl Field {
    /// Its key under `columns` and `codes`.
    pub fn key(self) -> &'static str {
        FIELDS[self as usize].1
    }

    /// The field that says the same of the spouse.
    pub fn of_spouse(self) -> Option<Self> {
        match self {
            Self::Age => Some(Self::SpouseAge),
            Self::Birth => Some(Self::SpouseBirth),
            Self::Sex => Some(Self::SpouseSex),
            _ => None,
        }
    }
}

/// Each field, its key under `columns`, and the headers that mean it, without their spaces.
pub const FIELDS: [(Field, &str, &str); 12] = [
    (
        Field::Id,
        "id",
        "id, identifier, identificador, identificacion, memberid, member, sourceid, idafiliado, \
         idmiembro, idpensionado, afiliado, rut, run, folio, codigo",
    ),
    (Field::Sex, "sex", "sex, sexo, gender, genero"),
    (Field::Age, "age", "age, edad, entryage, ageyears, edadanos"),
    (
        Field::Birth,
        "date_of_birth",
        "dateofbirth, datebirth, birthdate, dob, birth, born, birthday, fechadenacimiento, \
         fechanacimiento, fechanac, fechadenac, fnacimiento, fnac, nac, nacimiento",
    ),
    (
        Field::Balance,
        "balance",
        "balance, saldo, accountbalance, balanceuf, saldouf, saldoenuf, saldocuenta, saldototal, \
         premium, prima, monto, montopesos, montoenpesos, montouf, montoenuf",
    ),
    (Field::Fund, "fund", "fund, fondo, tipodefondo, tipofondo, multifondo"),
    (
        Field::Payout,
        "payout",
        "payout, payoutoption, option, modalidad, modalidaddepension, modalidadpension, \
         modalidaddepago, opcion, opciondepago, pago",
    ),
    (Field::Group, "group", "group, mortalitygroup, grupo, grupodemortalidad, grupomortalidad"),
    (
        Field::EntryYear,
        "entry_year",
        "entryyear, yearofentry, joinyear, anodeingreso, anoingreso, anodeentrada, anoentrada, \
         aniodeingreso, anioingreso",
    ),
    (Field::SpouseAge, "spouse_age", "spouseage"),
    (Field::SpouseBirth, "spouse_date_of_birth", "spousedateofbirth"),
    (Field::SpouseSex, "spouse_sex", "spousesex"),
];

/// Before or after the header of an age, a date of birth or a sex, these make it the spouse's.
pub const SPOUSE_WORDS: &str = "spouse, spouses, partner, partners, wife, wifes, husband, husbands, \
    conyuge, conyugue, cony, esposa, esposo, esposoa, esposao, pareja, conviviente";
/// What a spouse's cells may hold for a member who has none.
pub const NO_SPOUSE: &str = "none, no, single, no aplica, no tiene, sin conyuge, soltero, soltera";
pub const ARTICLES: &str = "the, la, el, su";

/// Words that databases add to a header without changing what it means: `COD_SEXO`, `RUT_AFILIADO`.
pub const FILLERS: &str = "cod, code, cd, nro, num, numero, number, no, gls, glosa, desc, tipo, tip, \
    type, de, del, of, afiliado, afil, pensionado, titular, cliente, member, participant, actual, \
    current, fec, fch, dt";

/// With fillers these mean something else: `tipo de pago` is a cheque or a transfer.
pub const ONLY_AS_THEY_ARE: &str = "pago";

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
