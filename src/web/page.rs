//! The workbench's one page.

use indicatif::HumanBytes;
use serde_json::{Value as Json, json};

use super::questions::{Field, FieldKind, FormPart, Question};
use super::uploads::UPLOAD_BYTES;
use crate::error::Result;
use crate::messages::{Language, Message, say};
use crate::report;

pub const SCRIPT: &str = concat!(
    include_str!("server.js"),
    include_str!("memory.js"),
    include_str!("files.js"),
    include_str!("forms.js"),
    include_str!("answer.js"),
    include_str!("earlier.js"),
    include_str!("workbench.js")
);

fn field(field: &Field, lang: Language) -> Json {
    let mut json = json!({
        "id": field.id,
        "label": lang.label(field.id),
        "hint": lang.try_to_say(&Message::new(format!("{}-hint", field.id))),
        "value": field.usual,
        // Questions share a field, unless its usual value is not the same in them.
        "kept_as": format!("{} {}", field.id, field.usual),
    });
    match field.kind {
        FieldKind::Money { pesos: 0.0, .. } => {}
        FieldKind::Money { pesos, uf, .. } => {
            json["value"] = lang.exact(pesos).into();
            json["in_uf"] = lang.exact(uf).into();
        }
        FieldKind::Choice(choices) => {
            let named = |&(value, label): &(&str, &'static str)| json!({ "value": value, "label": if label.is_empty() { value } else { lang.label(label) } });
            json["choices"] = choices.iter().map(named).collect();
        }
        FieldKind::File => json["is_file"] = true.into(),
        FieldKind::Returns => json["is_wide"] = true.into(),
        FieldKind::Number | FieldKind::Percent => {}
    }
    json
}

fn question(question: Question, lang: Language) -> Json {
    let fields = question.fields();
    let those = |part: FormPart| -> Json {
        fields.iter().filter(|own| own.part == part).map(|own| field(own, lang)).collect()
    };
    let [title, about] = question.messages().map(|id| lang.label(id));
    json!({
        "name": question.name(),
        // Questions with one base share the text that the user edits. A settlement's holds its files.
        "base": if question == Question::Settle { question.name() } else { question.base().0 },
        "title": title,
        "about": about,
        "main": those(FormPart::Main),
        "more": those(FormPart::More),
        "asked": those(FormPart::Asked),
    })
}

pub fn html(token: &str, lang: Language) -> Result<String> {
    let context = json!({
        "lang": lang,
        "token": token,
        "version": env!("CARGO_PKG_VERSION"),
        "style": format!("{}{}", report::STYLE, include_str!("workbench.css")),
        "questions": Question::ALL.map(|own| question(own, lang)),
        "upload_bytes": UPLOAD_BYTES,
        "too_large": say!(lang, "web-too-large", limit = HumanBytes(UPLOAD_BYTES)),
    });
    report::fill(include_str!("workbench.html"), context, lang)
}

/// For a person who opens an address that is refused.
pub fn refusal(cause: &str, lang: Language) -> Result<String> {
    report::fill(
        include_str!("refusal.html"),
        json!({ "lang": lang, "style": report::STYLE, "cause": cause }),
        lang,
    )
}
