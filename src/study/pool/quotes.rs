//! What each strategy would first pay one household, without simulating.

use serde_json::{Value as Json, json};

use super::PoolStudy;
use super::page::units::ShownMoney;
use crate::contract::{Award, Owner, Strategy, Test};
use crate::describe;
use crate::limits;
use crate::measures::retiree::{Quote, quote};
use crate::messages::{Language, say};
use crate::projection::retiree::{Retiree, RetireeCase, Valuation};
use crate::report::{Grid, cells};

/// A column: its key in JSON, the message that heads it, and its yearly amount.
type QuoteColumn = (&'static str, &'static str, fn(&Quote) -> Option<f64>);

const COLUMNS: [QuoteColumn; 11] = [
    ("pension", "quote-pension", |quote| Some(quote.pension)),
    ("spouse_pension", "quote-spouses-own", |quote| quote.spouses_own),
    ("before_commission", "quote-before-commission", |quote| Some(quote.before_commission)),
    ("after_increase", "quote-after-increase", |quote| Some(quote.after_increase)),
    ("survivor_pension", "quote-survivor", |quote| Some(quote.survivor?[0])),
    ("survivor_pension_later", "quote-survivor-later", |quote| Some(quote.survivor?[1])),
    ("state_pension", "quote-state-pension", |quote| quote.state_pension),
    ("spouse_state_pension", "quote-spouse-state-pension", |quote| {
        Some(quote.spouse_state_pension?[0])
    }),
    ("survivor_state_pension", "quote-survivor-state-pension", |quote| {
        Some(quote.spouse_state_pension?[1])
    }),
    ("social_insurance", "quote-social-insurance", |quote| quote.social_insurance[0]),
    ("spouse_social_insurance", "quote-spouse-social-insurance", |quote| quote.social_insurance[1]),
];

/// A column that is printed only where it differs from another: its key, and the other's place.
const VARIANTS: [(&str, usize); 3] =
    [("before_commission", 0), ("after_increase", 0), ("survivor_pension_later", 4)];

pub struct Quotes<'a> {
    valuation: &'a Valuation,
    retiree: &'a Retiree,
    scenario: &'a Json,
    shown: ShownMoney,
    /// By strategy.
    quotes: Vec<Quote>,
}

impl<'a> Quotes<'a> {
    /// `scenario` is the study's, resolved.
    pub fn new(study: &'a PoolStudy, retiree: &'a Retiree, scenario: &'a Json) -> Self {
        let priced = study.priced_valuation();
        let quotes = priced
            .strategies
            .iter()
            .map(|strategy| quote(strategy, RetireeCase { valuation: &priced, retiree }))
            .collect();
        Self {
            valuation: &study.valuation,
            retiree,
            scenario,
            shown: ShownMoney::of(scenario),
            quotes,
        }
    }

    fn first_age(&self, quote: &Quote) -> u32 {
        self.retiree.age + quote.first_year as u32
    }

    pub fn to_json(&self) -> Json {
        let of_strategy = |(strategy, quote): (&Strategy, &Quote)| {
            let mut row =
                json!({ "strategy": strategy.name, "first_payout_age": self.first_age(quote) });
            for (key, _, amount) in COLUMNS {
                row[key] = amount(quote).map(|yearly| self.shown.payment(yearly)).into();
            }
            row["pricing_rate"] = quote.pricing_rate.into();
            row
        };
        json!({
            "currency": Some(&self.shown.currency).filter(|currency| !currency.is_empty()),
            "payments_per_year": self.shown.payments.per_year() as u32,
            "year": self.valuation.start_year,
            "balance": self.shown.rate * self.retiree.balance,
            "quotes": self.valuation.strategies.iter().zip(&self.quotes).map(of_strategy).collect::<Vec<_>>(),
        })
    }

    /// One column's cells, unless this household has no such amount.
    fn cells(&self, column: &QuoteColumn, lang: Language) -> Option<Vec<String>> {
        let decimals = self.shown.decimals(self.retiree.balance);
        let cell =
            |quote: &Quote| Some(lang.number(self.shown.payment(column.2(quote)?), decimals));
        self.quotes.iter().map(cell).collect()
    }

    fn opening(&self, lang: Language) -> String {
        let Retiree { number, fund_name, .. } = self.retiree;
        let mut listed = describe::items(&self.scenario["retirees"])[number - 1].clone();
        listed["fund"] = fund_name.as_str().into();
        listed["balance"] = self.retiree.premium_of(Owner::Member).into();
        let who = describe::household_with_balance(&listed, self.scenario);
        let currency = match self.shown.currency.as_str() {
            "" => lang.label("quote-same-money"),
            currency => currency,
        };
        let units = self.shown.each_payment(lang, currency);
        say!(lang, "quote-opening", who, year = self.valuation.start_year, units)
    }

    pub fn to_text(&self, lang: Language) -> String {
        let named =
            |own: &Strategy| cells![lang.say(&describe::strategy(self.scenario, &own.name))];
        let mut grid = Grid::headed(1, &["pool-strategy"], lang)
            .with_rows(self.valuation.strategies.iter().map(named));
        let mut add = |header: String, cells: Vec<String>| grid.add_column(&header, cells);
        if self.quotes.iter().any(|quote| quote.first_year > 0) {
            let ages = self.quotes.iter().map(|quote| self.first_age(quote).to_string());
            add(say!(lang, "quote-from-age"), ages.collect());
        }
        let mut below = Vec::new();
        for column in &COLUMNS {
            let Some(cells) = self.cells(column, lang) else { continue };
            let (key, label, _) = *column;
            let original = VARIANTS.iter().find(|variant| variant.0 == key);
            if original.is_some_and(|&(_, place)| {
                self.cells(&COLUMNS[place], lang).as_ref() == Some(&cells)
            }) {
                continue;
            }
            let is_the_states = key.ends_with("state_pension") || key.ends_with("social_insurance");
            if is_the_states && cells.iter().all(|cell| *cell == cells[0]) {
                below.push(format!("{}: {}\n", lang.label(label), cells[0]));
            } else {
                add(lang.label(label).into(), cells);
            }
        }
        let rates = self.quotes.iter().map(|quote| lang.percent(quote.pricing_rate, 2));
        add(say!(lang, "quote-priced-at"), rates.collect());
        let mean = lang.percent(self.retiree.mean_return, 2);
        let is_glide = self.retiree.glide.is_some();
        let assumed = say!(lang, "assumed-return", mean, fund = self.retiree.fund_name, is_glide);
        let mut notes = vec![say!(lang, "quote-priced-at-note", assumed)];
        if let Some(pension) = self.valuation.households.state_pension_in(self.valuation.start_year)
        {
            let is_tested = pension.none_above < limits::MONEY;
            let is_on_paid = is_tested && pension.test == Test::Paid;
            let has_survivor = is_tested && !is_on_paid && self.retiree.spouse.is_some();
            let age = pension.from_age;
            notes.push(say!(lang, "quote-state-pension-note", age, is_on_paid, has_survivor));
        }
        if let Some(Award { from_year, .. }) = self.retiree.awards[0] {
            let age = self.retiree.age as i32 + from_year - self.valuation.start_year;
            let listed = &describe::items(&self.scenario["retirees"])[self.retiree.number - 1];
            let has_months = !listed["contribution_months"].is_null();
            notes.push(say!(lang, "quote-social-insurance-note", age, has_months));
        }
        if self.retiree.has_two_pensions() {
            notes.push(say!(lang, "quote-two-pensions-note"));
        }
        if self.retiree.spouse.is_some() {
            notes.push(say!(lang, "quote-survivor-note"));
        }
        notes.push(say!(lang, "quote-note"));
        let paragraphs = [
            self.opening(lang) + "\n",
            grid.to_text(lang),
            below.concat(),
            notes.join("\n") + "\n",
        ];
        paragraphs.into_iter().filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n")
    }
}
