//! The Fluent files against the source, and the command in each language.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};
use proc_macro2::{TokenStream, TokenTree};

use crate::common::{Lab, assert_says};

const FILES: [&str; 2] =
    [include_str!("../../messages/en.ftl"), include_str!("../../messages/es.ftl")];

type Names = BTreeSet<String>;

/// What a message refers to.
#[derive(Default)]
struct Needs {
    shown: Names,
    selectors: Names,
    messages: Names,
}

impl Needs {
    fn pattern(&mut self, pattern: &Pattern<&str>) {
        for element in &pattern.elements {
            match element {
                PatternElement::TextElement { .. } => {}
                PatternElement::Placeable { expression: Expression::Inline(inline) } => {
                    self.inline(inline)
                }
                PatternElement::Placeable {
                    expression: Expression::Select { selector, variants },
                } => {
                    let InlineExpression::VariableReference { id } = selector else {
                        panic!("{selector:?}")
                    };
                    self.selectors.insert(id.name.into());
                    variants.iter().for_each(|variant| self.pattern(&variant.value));
                }
            }
        }
    }

    fn inline(&mut self, inline: &InlineExpression<&str>) {
        match inline {
            InlineExpression::VariableReference { id } => _ = self.shown.insert(id.name.into()),
            InlineExpression::MessageReference { id, .. } => {
                _ = self.messages.insert(id.name.into())
            }
            InlineExpression::FunctionReference { id, arguments } => {
                assert_eq!(id.name, "NUMBER");
                self.inline(&arguments.positional[0]);
            }
            _ => {}
        }
    }
}

type Catalogue = BTreeMap<String, Needs>;

fn catalogue(text: &str) -> Catalogue {
    let resource =
        fluent_syntax::parser::parse(text).unwrap_or_else(|(_, errors)| panic!("{errors:?}"));
    let mut all = Catalogue::new();
    for entry in resource.body {
        if let Entry::Message(message) = entry {
            let mut needs = Needs::default();
            needs.pattern(&message.value.unwrap());
            assert!(
                all.insert(message.id.name.into(), needs).is_none(),
                "{} is there twice",
                message.id.name
            );
        }
    }
    all
}

/// A message's variables, with those of the messages that it refers to.
fn variables(catalogue: &Catalogue, id: &str) -> Names {
    let needs = catalogue.get(id).unwrap_or_else(|| panic!("the message `{id}` is missing"));
    let within = needs.messages.iter().flat_map(|id| variables(catalogue, id));
    needs.shown.union(&needs.selectors).cloned().chain(within).collect()
}

/// What the source holds.
#[derive(Default)]
struct Source {
    texts: Names,
    /// The id of each `msg!`, `say!` and `label`, with the names of its arguments.
    calls: Vec<(String, Names)>,
}

fn text(token: &TokenTree) -> Option<String> {
    let TokenTree::Literal(literal) = token else { return None };
    Some(literal.to_string().strip_prefix('"')?.strip_suffix('"')?.into())
}

impl Source {
    fn read(&mut self, path: &Path) {
        if path.is_dir() {
            std::fs::read_dir(path).unwrap().for_each(|entry| self.read(&entry.unwrap().path()));
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            let code = std::fs::read_to_string(path).unwrap();
            self.scan(code.split("#[cfg(test)]\nmod tests {").next().unwrap().parse().unwrap());
        } else if path.extension().is_some_and(|ending| ending == "html") {
            for call in std::fs::read_to_string(path).unwrap().split("say(\"").skip(1) {
                let id = call.split('"').next().unwrap();
                self.texts.insert(id.into());
                self.calls.push((id.into(), Names::new()));
            }
        }
    }

    fn scan(&mut self, tokens: TokenStream) {
        let mut before = String::new();
        for token in tokens {
            self.texts.extend(text(&token));
            if let TokenTree::Group(group) = &token {
                if ["msg!", "say!", ".label"].iter().any(|call| before.ends_with(call)) {
                    self.call(group.stream().into_iter().collect());
                }
                self.scan(group.stream());
                before.clear();
            } else {
                before += &token.to_string();
            }
        }
    }

    fn call(&mut self, tokens: Vec<TokenTree>) {
        let parts = tokens.split(|token| token.to_string() == ",").filter_map(<[_]>::first);
        let mut from_id = parts.skip_while(|token| text(token).is_none());
        if let Some(id) = from_id.next().and_then(text) {
            self.calls.push((id, from_id.map(ToString::to_string).collect()));
        }
    }
}

fn source() -> Source {
    let mut source = Source::default();
    source.read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    source
}

/// The help of the program and of each command, by its name.
fn helps(lang: &str) -> BTreeMap<String, String> {
    let lab = Lab::new();
    let help = lab.tontina(&["--help", "--lang", lang]);
    let commands = help.split("\n\n").nth(2).unwrap().lines().skip(1);
    let commands =
        commands.flat_map(|line| line.split_whitespace().next()).filter(|&name| name != "help");
    let mut all: BTreeMap<_, _> = commands
        .map(|name| (name.into(), lab.tontina(&[name, "--help", "--lang", lang])))
        .collect();
    all.insert("tontina".into(), help.clone());
    all
}

#[test]
fn the_languages_have_the_same_messages_and_show_the_same_arguments() {
    let [english, spanish] = FILES.map(catalogue);
    assert_eq!(english.keys().collect::<Vec<_>>(), spanish.keys().collect::<Vec<_>>());
    for (one, other) in [(&english, &spanish), (&spanish, &english)] {
        for (id, needs) in one {
            assert!(needs.shown.is_subset(&variables(other, id)), "{id}");
        }
    }
}

#[test]
fn no_message_is_missing_or_short_of_an_argument() {
    let calls = source().calls;
    assert!(calls.len() > 700);
    for catalogue in FILES.map(catalogue) {
        for (id, given) in &calls {
            let needed = variables(&catalogue, id);
            assert!(needed.is_subset(given), "`{id}` needs {needed:?}, and gets {given:?}");
        }
    }
    // A message that cannot be said shows as its id.
    for help in ["en", "es"].map(helps).iter().flat_map(BTreeMap::values) {
        assert!(!help.contains("Message {"), "{help}");
    }
}

#[test]
fn no_message_is_unused() {
    let [english, spanish] = FILES.map(catalogue);
    let mut used = source().texts;
    used.extend(english.values().chain(spanish.values()).flat_map(|needs| needs.messages.clone()));
    let helps = helps("en");
    let is_flag = |name: &str, help: &String| {
        let mut words = help.split([' ', '\n', '<', '>', '[', ']']);
        words.any(|word| word == format!("--{name}"))
            || !name.contains('-') && help.contains(text_of(name))
    };
    for id in english.keys().filter(|id| !used.contains(*id)) {
        let is_used = match id.split_once('-').unwrap_or_default() {
            ("help", command) => helps.contains_key(command),
            ("flag", name) => match name.split_once("--") {
                Some((_, command)) => helps[command].contains(text_of(name)),
                None => helps.values().any(|help| is_flag(name, help)),
            },
            ("key", key) => key.split("--").all(|part| used.contains(part)),
            // Some names stand in lists, and some are put together.
            ("column" | "sheet", name) => {
                name.split('_').all(|part| used.iter().any(|text| text.contains(part)))
            }
            ("field", _) => id.strip_suffix("-hint").is_some_and(|field| used.contains(field)),
            // These are named after a key, or after one of its values.
            ("is" | "product" | "term" | "choice" | "ask", name) => {
                used.iter().any(|text| text.contains(name))
            }
            _ => false,
        };
        assert!(is_used, "the message `{id}` is not used");
    }
}

/// The English help of a flag.
fn text_of(flag: &str) -> &'static str {
    let lead = format!("flag-{flag} = ");
    FILES[0].lines().find_map(|line| line.strip_prefix(&lead)).unwrap()
}

fn said(lab: &Lab, locale: &str, arguments: &[&str]) -> String {
    let output = lab.command(arguments).env("LC_ALL", locale).output().unwrap();
    String::from_utf8([output.stderr, output.stdout].concat()).unwrap()
}

#[test]
fn the_flag_or_else_the_locale_gives_the_language() {
    let lab = Lab::new();
    let mistyped = ["check", "--set", "pool.sise=5"];
    let spanish = "`pool.sise` es una clave desconocida; ¿quiso decir `size`?";
    assert_says(&said(&lab, "es_CL.UTF-8", &mistyped), &[spanish]);
    assert_says(&said(&lab, "C", &[&mistyped[..], &["--lang=es"]].concat()), &[spanish]);
    assert_says(
        &said(&lab, "es_CL.UTF-8", &[&["--lang", "en"], &mistyped[..]].concat()),
        &["unknown key"],
    );
    assert_says(&said(&lab, "de_DE.UTF-8", &mistyped), &["unknown key"]);
    assert_says(
        &said(&lab, "es_CL", &["run", "--threads", "0"]),
        &["valor no válido '0'", "de 1 a 1024"],
    );
    assert_says(&said(&lab, "es_CL", &["report", "absent"]), &["no es un resultado terminado"]);
    assert_says(&said(&lab, "es_CL", &["check", "--inputs", "absent"]), &["no existe el archivo"]);
}

#[test]
fn a_run_speaks_spanish_and_stores_english() {
    let lab = Lab::new();
    lab.write("bad.csv", "rut;sexo;edad;saldo\n1;H;65;-3\n");
    let refusal = said(&lab, "es_CL", &["check", "--set", "pool.roster=bad.csv"]);
    assert_says(&refusal, &["1 fila con errores", "fila 2, columna \"saldo\"", "saldo negativo"]);

    lab.write("few.csv", "rut;sexo;edad;saldo\n1;H;65;1500,5\n2;M;60;2000\n");
    let roster = ["--set", "pool.roster=few.csv", "--runs", "40"];
    let understood =
        ["coma decimal", "saldo total 3.500,50", "nota: La ganancia nominal de un afiliado"];
    assert_says(&said(&lab, "es_CL", &[&["check"], &roster[..]].concat()), &understood);
    let printed = said(&lab, "es_CL", &[&["run", "--out", "out"], &roster[..]].concat());
    assert_says(&printed, &understood);
    assert_says(&printed, &["40 simulaciones", "Resultados: out"]);

    let report = std::fs::read_to_string(lab.path("out/report.html")).unwrap();
    assert_says(&report, &["Modalidad de pensión"]);
    assert!(!report.contains("seguros al año"));
    let manifest: serde_json::Value =
        serde_json::from_slice(&std::fs::read(lab.path("out/manifest.json")).unwrap()).unwrap();
    assert_says(&manifest["inputs"][0]["read_as"].to_string(), &["decimal comma"]);
    let notes = manifest["notes"].as_array().unwrap();
    let note = notes.iter().find(|note| note["id"] == "balances-concentrated").unwrap();
    assert_eq!(note["args"]["members"], 2);
    assert_says(note["en"].as_str().unwrap(), &["nominal gain"]);
}
