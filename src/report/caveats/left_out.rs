//! What a study does not model, and a reader might assume that it does.

use serde_json::Value as Json;

use super::number;
use super::stresses::NEGLIGIBLE_SD;
use crate::language::Language;

fn of_a_pool(scenario: &Json, lang: Language) -> Vec<String> {
    let outside = number(scenario, "/scorecard/outside_income");
    let state_pension = if outside > 0.0 {
        let amount = lang.exact(outside);
        lang.pick(
            format!("The state pension, except that the certainty equivalent adds a fixed {amount} a year, in the money of the balances."),
            format!("La pensión estatal, salvo que el equivalente cierto suma {amount} fijos al año, en la moneda de los saldos."),
        )
    } else {
        lang.pick(
            "The state pension and any other income.",
            "La pensión estatal y cualquier otro ingreso.",
        )
        .into()
    };
    let [spouses, charges, choices] = lang.pick(
        [
            "Spouses and survivors' pensions: everyone is a single life.",
            "Taxes, commissions on withdrawals, an insurer's default, and months: pensions are paid yearly in advance.",
            "Choice and revision: nobody changes fund or joins for being healthy, and the pricing table is never updated.",
        ],
        [
            "Cónyuges y pensiones de sobrevivencia: nadie tiene beneficiarios.",
            "Impuestos, comisiones del retiro programado, la quiebra de una aseguradora y los meses: se paga una vez al año, por adelantado.",
            "Elección y revisión: nadie cambia de fondo ni ingresa por estar sano, y la tabla de cálculo nunca se actualiza.",
        ],
    );
    vec![spouses.into(), state_pension, charges.into(), choices.into()]
}

fn mortality_risk(shock: &Json, lang: Language) -> Option<&'static str> {
    let largest = number(shock, "/level_sd").max(number(shock, "/improvement_sd"));
    if number(shock, "/random_walk_sd") > 0.0 || largest > NEGLIGIBLE_SD {
        return None;
    }
    Some(lang.pick(
        "The risk that everyone lives longer than expected: the trend in mortality is certain, or almost so.",
        "El riesgo de que todos vivan más de lo previsto: la tendencia de la mortalidad es cierta, o casi.",
    ))
}

fn market_risk(market: &Json, lang: Language) -> &'static str {
    match market["model"].as_str() {
        None => lang.pick("Market risk: returns are fixed.", "El riesgo de mercado: la rentabilidad es fija."),
        Some("history") => lang.pick(
            "Any future unlike the market history in the input file.",
            "Todo futuro distinto de la historia de mercado del archivo.",
        ),
        Some("lognormal") => lang.pick(
            "Crashes and lasting slumps: returns are lognormal, independent from year to year, and of known mean.",
            "Crisis y caídas prolongadas: la rentabilidad es lognormal, independiente entre años y de media conocida.",
        ),
        Some(_) => lang.pick(
            "Lasting slumps: returns are independent from year to year, and of known mean.",
            "Caídas prolongadas: la rentabilidad es independiente entre años y de media conocida.",
        ),
    }
}

pub fn of(scenario: &Json, lang: Language) -> Vec<String> {
    let study = scenario["study"].as_str().unwrap_or_default();
    let mut lines = match study {
        "pool" => of_a_pool(scenario, lang),
        "control" => vec![lang.pick(
            "Death, taxes, a spouse and other income: the retiree is taken to live through every year.",
            "La muerte, los impuestos, el cónyuge y otros ingresos: se supone que la persona vive todos los años.",
        ).into()],
        "backtest" => vec![lang.pick(
            "Death, changes in spending, and any cost, tax or pension that the assumptions do not list.",
            "La muerte, los cambios en el gasto, y todo costo, impuesto o pensión que no figure en los supuestos.",
        ).into()],
        _ => vec![lang.pick(
            "Fees, taxes, spouses and other income. Nobody joins later, or leaves alive.",
            "Comisiones, impuestos, cónyuges y otros ingresos. Nadie ingresa después ni se retira en vida.",
        ).into()],
    };
    if !["control", "backtest"].contains(&study) {
        lines.extend(mortality_risk(&scenario["mortality"]["shock"], lang).map(String::from));
    }
    lines.push(market_risk(&scenario["market"], lang).into());
    lines
}
