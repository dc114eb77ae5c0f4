//! What tables of market history call things. Each list is of folded phrases, parted by commas.

/// Whole headers, without their spaces or brackets.
pub const DATE: &str = "date, month, fecha, mes, period, periodo, yyyymm, observationdate, \
    timeperiod, time, yearmonth, anomes, monthend, dia, day, caldt";
pub const MONTH: &str = "month, mes, mm";
pub const YEAR: &str = "year, ano, anio, yyyy, yr";
/// Failing those, a short header with one of these words.
pub const DATE_WORDS: &str = "date, fecha, month, mes";

/// Shiller's price, dividend, consumer prices and 10-year yield, each by its surest header first.
pub const SHILLER: [&str; 4] = [
    "p, sp500, price, precio",
    "d, dividend, dividends, dividendo",
    "cpi, consumerpriceindex, ipc",
    "rategs10, gs10, longinterestrate",
];

/// The series that scenarios know by name, and their whole headers.
pub const FUNDS: [(&str, &str); 3] = [
    ("stocks", "stocks, stock, equities, acciones"),
    ("bonds", "bonds, bond, bonos"),
    ("bills", "bills, tbills, letras"),
];
/// Kenneth French's market return is in excess of the riskless one.
pub const EXCESS_MARKET: &str = "mktrf";
pub const RISKLESS: &str = "rf";

pub const INFLATION: &str = "inflation";
pub const INFLATION_WORDS: &str = "inflation, inflacion, infl, cpi, cpiu, cpih, cpiaucsl, cpiaucns, ipc, inpc, \
    ipca, hicp, rpi, pce, deflator, deflactor, consumer price, consumer prices, precios al consumidor, \
    cost of living, costo de vida";
/// Whole headers of Chile's unit of account, which follows prices.
pub const UF: &str = "uf, valoruf, variacionuf, varuf, unidaddefomento";
pub const UF_WORDS: &str = "uf, unidad de fomento";
/// A header with one of these is a fund's, even if it speaks of inflation.
pub const FUND_WORDS: &str = "stock, stocks, equity, equities, acciones, bond, bonds, bono, bonos, bill, \
    bills, tbills, letras, cash, rf, fund, fondo, linked, protected, adjusted, deposit, deposits, depositos, money";
/// Numbers that stand beside returns and values, and are neither: whole headers, and then words.
pub const NOT_A_FUND: &str =
    "year, ano, anio, month, mes, day, dia, id, n, no, nro, row, assets, netassets";
pub const BESIDE_A_FUND: &str = "patrimonio, aum, volume, volumen, unnamed, index level 0";
/// The header under a fund's name that says its column holds the fund's value.
pub const SHARE_VALUE: &str = "valor cuota, nav, share value, unit value";
pub const ASSETS: &str = "patrimonio, assets";
/// In the title of a block of share values that may yet change.
pub const PROVISIONAL: &str = "provisorios, provisionales, provisional";
/// Chile's funds.
pub const FUND_LETTERS: &str = "a, b, c, d, e";
/// A rate under such a header is for twelve months.
pub const OVER_A_YEAR: &str = "yoy, y y, 12 m, 12 month, 12 months, 12 meses, year on year, annual, annualised, annualized, anual, interanual";
pub const NOMINAL: &str =
    "nominal, nominales, nominais, before inflation, current prices, precios corrientes";
pub const NOT_A_RETURN: &str = "excess, exceso, bp, bps, basis points, puntos base, rolling, expected, forecast, esperada, esperado";
pub const REAL: &str = "real, reales";

/// What publishers write for a missing figure. Among returns they mean it without the sign too.
pub const MISSING_CODES: [f64; 7] = [-99.0, -99.9, -99.99, -999.0, -999.9, -999.99, -9999.0];
/// −99.99% as a fraction.
pub const MISSING_FRACTION: f64 = -0.9999;
