//! `model.json`, the file of a fitted model. A field that earlier readers can pass over may be
//! added; any other change needs a new version.

use nalgebra::{Matrix2, Vector2};
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::{InputFile, life_table, text};
use crate::error::{Failure, Result, refuse};
use crate::limits;
use crate::messages::msg;
use crate::mortality::Sex;
use crate::mortality::fitted::{Family, FittedModel, Link, Walk};

/// Its name in a fit's folder.
pub const NAME: &str = "model.json";
const FORMAT: &str = "tontina-mortality-model";
const VERSION: u64 = 1;

#[derive(Serialize, Deserialize)]
struct StoredModel {
    format: String,
    format_version: u64,
    model: String,
    link: String,
    /// Whose deaths it was fitted to, where they were of one sex.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    sex: Option<String>,
    converged: bool,
    first_age: u32,
    years: Vec<i32>,
    /// By period index.
    drift: Vec<f64>,
    step_covariance: Vec<Vec<f64>>,
    /// By age.
    a: Vec<f64>,
    /// By period index, and then by age or by year.
    b: Vec<Vec<f64>>,
    k: Vec<Vec<f64>>,
}

pub fn to_text(model: &FittedModel, sex: Option<Sex>) -> String {
    let count = model.family.indexes();
    let by_index = |vectors: &[Vector2<f64>]| {
        (0..count).map(|index| vectors.iter().map(|vector| vector[index]).collect()).collect()
    };
    let row = |i: usize| (0..count).map(|j| model.walk.covariance[(i, j)]).collect();
    let stored = StoredModel {
        format: FORMAT.into(),
        format_version: VERSION,
        model: model.family.name().into(),
        link: model.link.name().into(),
        sex: sex.map(|sex| sex.name().into()),
        converged: model.converged,
        first_age: model.first_age,
        years: model.years.clone(),
        drift: model.walk.drift.as_slice()[..count].into(),
        step_covariance: (0..count).map(row).collect(),
        a: model.levels.clone(),
        b: by_index(&model.loadings),
        k: by_index(&model.indexes),
    };
    format!("{:#}\n", serde_json::json!(stored))
}

fn named<T: Copy>(name: &str, choices: &[(&str, T)]) -> Option<T> {
    choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1)
}

/// `length` vectors from `count` lists, with 0 for an index that the model lacks.
fn vectors(lists: &[Vec<f64>], count: usize, length: usize) -> Option<Vec<Vector2<f64>>> {
    let is_whole = lists.len() == count && lists.iter().all(|list| list.len() == length);
    let at = |place: usize| Vector2::from_fn(|i, _| lists.get(i).map_or(0.0, |list| list[place]));
    is_whole.then(|| (0..length).map(at).collect())
}

fn covariance(rows: &[Vec<f64>], count: usize) -> Option<Matrix2<f64>> {
    let mut columns = vectors(rows, count, count)?;
    columns.resize(2, Vector2::zeros());
    let matrix = Matrix2::from_columns(&columns);
    let is_possible = matrix.m11 >= 0.0
        && matrix.m22 >= 0.0
        && matrix.m12 == matrix.m21
        && matrix.m12 * matrix.m12 <= matrix.m11 * matrix.m22 * (1.0 + 1e-9);
    is_possible.then_some(matrix)
}

impl StoredModel {
    /// Fails with the name of a field that cannot be right.
    fn model(self) -> std::result::Result<FittedModel, &'static str> {
        let family = named(&self.model, &Family::CHOICES).ok_or("model")?;
        let count = family.indexes();
        let ages = self.a.len();
        if ages < 3 || self.first_age as usize + ages - 1 > limits::AGE as usize {
            return Err("a");
        }
        let are_years = self.years.iter().all(|year| (1500..=2500).contains(year));
        let span = match self.years[..] {
            [first, _, .., last] if are_years && self.years.is_sorted_by(|a, b| a < b) => {
                last - first
            }
            _ => return Err("years"),
        };
        let drift: Vec<Vec<f64>> = self.drift.iter().map(|&drift| vec![drift]).collect();
        Ok(FittedModel {
            family,
            link: named(&self.link, &Link::CHOICES).ok_or("link")?,
            first_age: self.first_age,
            loadings: vectors(&self.b, count, ages).ok_or("b")?,
            indexes: vectors(&self.k, count, self.years.len()).ok_or("k")?,
            walk: Walk {
                drift: vectors(&drift, count, 1).ok_or("drift")?[0],
                covariance: covariance(&self.step_covariance, count).ok_or("step_covariance")?,
                span: span.into(),
            },
            levels: self.a,
            years: self.years,
            converged: self.converged,
        })
    }
}

/// Whether the file is JSON, as no life table is.
pub fn is_one(file: &InputFile) -> bool {
    // A byte-order mark, or UTF-16's zeros, may come first.
    file.bytes.iter().find(|byte| byte.is_ascii_graphic()) == Some(&b'{')
}

/// The model, to be used for people of the sex `wanted`.
pub fn read(file: &mut InputFile, wanted: Option<Sex>) -> Result<FittedModel> {
    if !is_one(file) {
        return refuse(msg!("model-not-one"));
    }
    let damaged = |cause: String| Failure::input(msg!("model-damaged", cause));
    let (text, _) = text::decode(std::mem::take(&mut file.bytes), None)?;
    let json: Json = serde_json::from_str(&text).map_err(|error| damaged(error.to_string()))?;
    if json["format"] != FORMAT {
        return refuse(msg!("model-not-one"));
    }
    if json["format_version"] != VERSION {
        return refuse(msg!(
            "model-other-version",
            found = json["format_version"],
            known = VERSION
        ));
    }
    let stored = StoredModel::deserialize(json).map_err(|error| damaged(error.to_string()))?;
    let sex = stored.sex.as_ref().and_then(|sex| named(sex, &Sex::CHOICES));
    file.note_other_sex(msg!("model-itself"), sex, wanted);
    let model = stored.model().or_else(|field| refuse(msg!("model-bad-field", field)))?;
    file.read_as.push(msg!(
        "read-model",
        model = model.family.name(),
        first_age = model.first_age,
        last_age = model.last_age(),
        first_year = model.years[0],
        last_year = model.last_year()
    ));
    if !model.converged {
        file.note(msg!("model-did-not-converge"));
    }
    if let Some(odd) = life_table::unusual(&model.table(&file.name)?) {
        file.note(msg!("model-unusual", odd));
    }
    Ok(model)
}
