//! The reader of a roster's rows, and their coded cells: sex, fund, product and group.

use chrono::NaiveDate;
use hashbrown::HashMap;
use indexmap::IndexMap;

use super::header::RosterHeader;
use super::money::Currencies;
use super::stated::Stated;
use super::vocabulary::{BEFORE_A_NAME, RosterField};
use super::{Rules, place_in};
use crate::contract::Strategy;
use crate::error::{Result, refuse};
use crate::input::DecimalMark;
use crate::input::date::Dates;
use crate::input::faults::Faults;
use crate::input::sex::{SexCode, m_among};
use crate::input::sheet::Sheet;
use crate::input::text::{fold, is_one_of, quoted};
use crate::messages::{Message, debug, msg};
use crate::mortality::Sex;

/// The payout of someone who has no pension of their own.
const NO_PENSION: &str = "no pension, none, sin pension, ninguna";

/// The place of `text` among `names`, where `Fondo Tipo C` is `C`.
fn lookup(text: &str, names: &[String]) -> Option<u8> {
    let only = |wanted: &str| {
        let mut places = (0..names.len()).filter(|&place| fold(&names[place]) == wanted);
        places.next().filter(|_| places.next().is_none())
    };
    let folded = fold(text);
    let mut shorter = std::iter::successors(Some(folded.as_str()), |text| {
        BEFORE_A_NAME.iter().find_map(|word| text.strip_prefix(word)).map(str::trim)
    });
    let place = names.iter().position(|name| name == text);
    place.or_else(|| shorter.find_map(only)).map(|place| place as u8)
}

/// A column has few distinct texts, so each is understood once.
type Memo<'a, T> = HashMap<&'a str, Option<T>>;

pub struct RosterRows<'a, 'r> {
    pub(super) sheet: &'a Sheet,
    pub(super) header: &'a RosterHeader,
    /// The scenario key that names the roster.
    key: &'a str,
    pub rules: Rules<'r>,
    pub(super) decimal: DecimalMark,
    pub weights_decimal: DecimalMark,
    pub(super) dates: Dates,
    pub currencies: Option<Currencies<'a>>,
    pub stated: Stated,
    pub faults: Faults<'a>,
    sexes: Memo<'a, SexCode>,
    funds: Memo<'a, u8>,
    options: Memo<'a, u8>,
    groups: Memo<'a, u8>,
    pub recorded_until: Option<NaiveDate>,
    /// Each column that households in force need, with how many have not filled it in.
    pub lacking: IndexMap<&'static str, usize>,
}

impl<'a, 'r> RosterRows<'a, 'r> {
    pub fn new(
        sheet: &'a Sheet,
        header: &'a RosterHeader,
        key: &'a str,
        rules: Rules<'r>,
        decimal: DecimalMark,
        dates: Dates,
        currencies: Option<Currencies<'a>>,
    ) -> Self {
        Self {
            sheet,
            header,
            key,
            rules,
            decimal,
            weights_decimal: decimal,
            dates,
            currencies,
            stated: Stated::default(),
            faults: Faults::new(sheet),
            sexes: Memo::new(),
            funds: Memo::new(),
            options: Memo::new(),
            groups: Memo::new(),
            recorded_until: None,
            lacking: IndexMap::new(),
        }
    }

    pub(super) fn text(&self, row: usize, field: RosterField) -> Option<&'a str> {
        self.header.column(field).map(|column| self.sheet.text(row, column))
    }

    pub fn bad<T>(&mut self, row: usize, field: RosterField, cause: Message) -> Option<T> {
        let column = self.header.column(field)?;
        let cause = match self.sheet.text(row, column) {
            "" if self.faults.has_room() && self.sheet.is_merged(row, column) => {
                msg!("cell-merged")
            }
            "" => msg!("cell-missing"),
            _ => cause,
        };
        self.faults.add((row, column), self.sheet.text(self.header.row, column), cause)
    }

    /// A bad cell that may be a code. `example` is a value that it could be mapped to.
    pub(super) fn unknown<T>(
        &mut self,
        row: usize,
        field: RosterField,
        cause: Message,
        choices: &[impl AsRef<str>],
    ) -> Option<T> {
        let key = self.key;
        let text = self.text(row, field)?;
        if !text.is_empty() && self.faults.has_room() {
            let header = debug(self.sheet.text(self.header.row, self.header.column(field)?));
            let is_sex = matches!(field, RosterField::Sex | RosterField::SpouseSex);
            let coded = if is_sex { RosterField::Sex } else { field };
            let or_ignore =
                (field != RosterField::Sex).then(|| msg!("roster-or-ignore", key, header));
            self.faults.advise(
                msg!("roster-give-codes", key, field = coded.key()),
                msg!(
                    "roster-code-example",
                    text = quoted(text),
                    example = debug(choices[0].as_ref()),
                    or_ignore
                )
                .offering(
                    format!("{key}.codes.{}.{}", coded.key(), toml::Value::from(text)),
                    choices,
                ),
            );
        }
        self.bad(row, field, cause)
    }

    pub(super) fn sex_code(&mut self, row: usize, field: RosterField) -> Option<SexCode> {
        let text = self.text(row, field)?;
        *self
            .sexes
            .entry(text)
            .or_insert_with(|| SexCode::parse(self.rules.decoded(RosterField::Sex, text)))
    }

    /// Settles what `M` means from the other codes, and says whether any row has it.
    pub fn settle_m(&mut self, rows: &[usize]) -> Result<bool> {
        let mut seen = Vec::new();
        let cells =
            rows.iter().flat_map(|&row| [(row, RosterField::Sex), (row, RosterField::SpouseSex)]);
        for code in cells.filter_map(|(row, field)| self.sex_code(row, field)) {
            if !seen.contains(&code) {
                seen.push(code);
            }
        }
        let has_m = seen.contains(&SexCode::M);
        self.rules.m_means = self.rules.m_means.or(m_among(&seen));
        if has_m && self.rules.m_means.is_none() {
            let has_both = seen.contains(&SexCode::Letter(Sex::Male));
            return refuse(
                msg!("roster-ambiguous-m", has_both, key = self.key)
                    .offering(format!("{}.m_means", self.key), ["male", "female"]),
            );
        }
        Ok(has_m)
    }

    pub(super) fn fund(&mut self, row: usize) -> Option<u8> {
        let Some(text) = self.text(row, RosterField::Fund) else { return Some(0) };
        let rules = &self.rules;
        let funds = self.rules.funds;
        let place = *self
            .funds
            .entry(text)
            .or_insert_with(|| lookup(rules.decoded(RosterField::Fund, text), funds));
        place.or_else(|| {
            let cause = msg!("cell-unknown-fund", funds = funds.join(", "));
            self.unknown(row, RosterField::Fund, cause, funds)
        })
    }

    /// The row's group, unless its cell names none of the scenario's.
    pub(super) fn known_group(&mut self, row: usize) -> Option<u8> {
        let Some(text) = self.text(row, RosterField::Group) else { return Some(0) };
        let rules = &self.rules;
        let find = || lookup(rules.decoded(RosterField::Group, text), rules.groups);
        *self.groups.entry(text).or_insert_with(find)
    }

    pub(super) fn group(&mut self, row: usize) -> Option<u8> {
        let groups = self.rules.groups;
        self.known_group(row).or_else(|| {
            let cause = msg!("cell-unknown-group", groups = groups.join(", "));
            self.unknown(row, RosterField::Group, cause, groups)
        })
    }

    pub(super) fn option(&mut self, row: usize) -> Option<u8> {
        let Some(text) = self.text(row, RosterField::Payout) else { return Some(0) };
        let rules = &mut self.rules;
        let omega = *rules.ages[0][0].end().min(rules.ages[0][1].end());
        let place = *self.options.entry(text).or_insert_with(|| {
            let words = rules.decoded(RosterField::Payout, text);
            let has_none = !rules.is_settling && is_one_of(&fold(words), NO_PENSION);
            let product = rules.payouts.named(words).or(has_none.then(Strategy::no_pension))?;
            (product.last_first_age() <= omega as usize)
                .then(|| place_in(rules.products, product) as u8)
        });
        place.or_else(|| {
            let cause = msg!(
                "cell-unknown-payout",
                omega,
                strategies = self.rules.payouts.listed().replace('`', "\"")
            );
            let strategies = self.rules.payouts.strategies.iter().map(|own| own.name.as_str());
            let choices = Vec::from_iter(["immediate"].into_iter().chain(strategies));
            self.unknown(row, RosterField::Payout, cause, &choices)
        })
    }

    /// Each of the payout column's words that is taken for a strategy of another name.
    pub fn products_meant(&self) -> Vec<Message> {
        let mut meant: Vec<(&str, &Strategy)> = self
            .options
            .iter()
            .filter_map(|(&text, &place)| Some((text, &self.rules.products[usize::from(place?)])))
            .collect();
        meant.retain(|(text, product)| {
            fold(text) != fold(&product.name) && self.rules.payouts.strategies.contains(product)
        });
        meant.sort_by_key(|meant| meant.0);
        meant
            .into_iter()
            .map(|(text, product)| {
                msg!(
                    "read-product",
                    text = Message::confidential(quoted(text), "…"),
                    name = product.name
                )
            })
            .collect()
    }

    /// The sex of the person whom the row is about. It is the first cell read, so it finds rows of another shape.
    pub(super) fn sex(&mut self, row: usize) -> Option<Option<Sex>> {
        let width = self.sheet.width(row);
        if width > self.sheet.width(self.header.row) {
            let cause = msg!("cell-beyond-header");
            return self.faults.add((row, width - 1), "", cause);
        }
        Some(match self.sex_code(row, RosterField::Sex) {
            None if self.sheet.is_unsplit(row) => {
                return self.faults.add((row, 0), "", msg!("cell-other-separator"));
            }
            Some(code) => code.sex(self.rules.m_means),
            None if self.header.is_total(self.sheet, row) => {
                let column = self.sheet.filled(row).next()?.0;
                let name = self.sheet.text(self.header.row, column);
                return self.faults.add((row, column), name, msg!("cell-totals-row"));
            }
            None => {
                self.unknown(row, RosterField::Sex, msg!("cell-not-a-sex"), &["male", "female"])
            }
        })
    }
}
