//! The members' statements: a page each, ready to print.

use std::path::Path;

use itertools::Itertools;
use serde_json::{Value as Json, json};

use super::books::{Account, Books};
use super::page::{cause_of, deaths_sentence};
use super::stated::Stated;
use super::statements::CHANGES;
use crate::contract::{Fate, Payments, State};
use crate::describe;
use crate::error::Result;
use crate::messages::{Language, say};
use crate::report::{self, Figure};
use crate::store::disk::{make_folder, write_whole};
use crate::store::ours::printed_file;
use crate::study::RunOptions;

/// A browser opens and prints a file of this many pages.
const PAGES_PER_FILE: usize = 1_000;

struct Printer<'a> {
    stated: &'a Stated,
    /// By product.
    products: Vec<String>,
    lang: Language,
}

impl Printer<'_> {
    /// A `count` of the smallest unit, in figures.
    fn figures(&self, count: f64) -> String {
        let unit = self.stated.unit;
        self.lang.number(unit.amount(count.round()), unit.decimals)
    }

    fn money(&self, count: f64) -> String {
        format!("{} {}", self.stated.currency, self.figures(count)).trim().into()
    }

    /// A yearly pension as it is paid.
    fn pension(&self, count: f64) -> String {
        let payments = self.stated.design.benefits.payments;
        let amount = self.money(count / payments.per_year());
        say!(self.lang, "units-each-payment", amount, is_monthly = payments == Payments::Monthly)
    }

    fn headline(&self, own: &Account) -> String {
        let (lang, year) = (self.lang, self.stated.year);
        let [pension, next] = [own.entries.pension, own.next_pension].map(|own| self.pension(own));
        let next_year = year + 1;
        match own.goes_on {
            None if own.row.surrendered_on.is_some() => say!(lang, "statement-left", year),
            None => say!(lang, "statement-ended", year),
            Some(_) if own.next_pension == 0.0 => say!(lang, "statement-no-pension", next_year),
            Some(_) if own.entries.pension == 0.0 => {
                say!(lang, "statement-begins", next_year, next)
            }
            Some(_) if own.next_pension == own.entries.pension => {
                say!(lang, "statement-unchanged", next_year, next)
            }
            Some(_) => {
                let change = own.next_pension / own.entries.pension - 1.0;
                let change = Figure::exact(change, 1).percent().signed().said(lang);
                say!(lang, "statement-new-pension", next_year, next, pension, year, change)
            }
        }
    }

    /// What came in and went out, each with its sign. Lines of nothing are left out.
    fn entries(&self, own: &Account) -> Json {
        let (lang, entries) = (self.lang, own.entries);
        let is_own = own.row.closing_before_credits.is_some();
        let is_pooled = entries.credit != 0.0 || entries.forfeited != 0.0;
        let lines = [
            (say!(lang, "statement-payout"), -entries.payout),
            (say!(lang, "statement-return", is_own), entries.investment_return),
            (say!(lang, "statement-fee"), -entries.fee),
            (say!(lang, "statement-credit"), entries.credit),
            (say!(lang, "column-forfeited"), -entries.forfeited),
            (say!(lang, "statement-bequest"), -entries.bequest),
            (say!(lang, "statement-surrendered"), -entries.surrendered),
            (say!(lang, "statement-insurer"), -entries.insurer_gain),
        ];
        let signed = |(label, count): (String, f64)| {
            json!([label, format!("{}{}", if count > 0.0 { "+" } else { "" }, self.figures(count))])
        };
        json!({
            "opening": self.figures(entries.opening),
            "lines": Json::from_iter(lines.into_iter().filter(|line| line.1 != 0.0).map(signed)),
            "closing": self.figures(entries.closing),
            "is_pooled": is_pooled,
        })
    }

    /// Each cause that moved the pension by a visible amount.
    fn causes(&self, own: &Account) -> Json {
        let Some(change) = own.change else { return json!([]) };
        let mut factors = change.factors();
        factors[2] /= change.widowhood;
        let causes = CHANGES.into_iter().zip(factors).chain([("widowhood", change.widowhood)]);
        let line = |(column, factor): (&str, f64)| {
            let label = match column {
                "change_deaths" => say!(self.lang, "statement-cause-credits"),
                "widowhood" => say!(self.lang, "statement-cause-widowhood"),
                column => cause_of(column, self.lang),
            };
            let percent = self.lang.percent(factor - 1.0, 2);
            json!([label, if factor > 1.0 { format!("+{percent}") } else { percent }])
        };
        causes.filter(|cause| (cause.1 - 1.0).abs() >= 5e-5).map(line).collect()
    }

    fn notes(&self, own: &Account) -> Vec<String> {
        let (lang, design) = (self.lang, &self.stated.design);
        let fund = usize::from(own.listed.profile.fund);
        let has_account = self.stated.product(own.listed).has_account();
        let growth = self.stated.growth.get(fund).filter(|growth| has_account && !growth.is_nan());
        let earned = growth.map(|growth| {
            let (fund, year) = (&design.funds[fund], self.stated.year);
            say!(lang, "statement-fund-earned", fund, year, earned = lang.percent(growth - 1.0, 2))
        });
        let notes = [
            (own.fate == Fate::Survives(State::Spouse) && own.goes_on.is_some())
                .then(|| say!(lang, "statement-to-the-survivor")),
            (own.is_bereaved() && own.entries.forfeited > 0.0 && own.row.surrendered_on.is_none())
                .then(|| say!(lang, "statement-released")),
            (own.owed > 0.0).then(|| say!(lang, "statement-owed", owed = self.money(own.owed))),
            earned,
            (!has_account).then(|| say!(lang, "statement-of-an-annuity")),
            (has_account && own.next_pension > 0.0).then(|| say!(lang, "statement-not-guaranteed")),
        ];
        notes.into_iter().flatten().collect()
    }

    fn page(&self, own: &Account) -> Json {
        let roster = &self.stated.design.roster;
        json!({
            "id": roster.ids.of(own.listed),
            "name": roster.names.of(own.listed),
            "product": self.products[usize::from(own.listed.product)],
            "headline": self.headline(own),
            "entries": self.entries(own),
            "causes": self.causes(own),
            "notes": self.notes(own),
        })
    }
}

/// Writes them into `folder`, in the roster's order. Products are named as the `scenario` describes them.
pub fn write(
    folder: &Path,
    (stated, books): (&Stated, &Books),
    scenario: &Json,
    options: &RunOptions,
) -> Result<()> {
    let (lang, year, monitor) = (options.language, stated.year, options.silent_monitor());
    let products = stated.design.products.iter();
    let products = products.map(|own| lang.say(&describe::payout_option(scenario, &own.name)));
    let printer = Printer { stated, products: products.collect(), lang };
    let deaths = &books.experience[1];
    let currency = &stated.currency;
    for (part, accounts) in books.accounts(stated).chunks(PAGES_PER_FILE).into_iter().enumerate() {
        monitor.check()?;
        let context = json!({
            "lang": lang,
            "title": say!(lang, "statement-title", year),
            "account": say!(lang, "statement-account", year, currency, has_currency = !currency.is_empty()),
            "pool": deaths_sentence([deaths.actual, deaths.expected], deaths.range, lang),
            "pages": Json::from_iter(accounts.map(|own| printer.page(&own))),
        });
        let path = printed_file(folder, part);
        make_folder(path.parent().unwrap_or(folder))?;
        write_whole(&path, &[report::fill(include_str!("printed.html"), context, lang)?])?;
    }
    Ok(())
}
