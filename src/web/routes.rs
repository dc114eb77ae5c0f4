//! What each address does.

use std::collections::BTreeMap;

use hyper::StatusCode;
use hyper::header::{ACCEPT, ACCEPT_LANGUAGE};
use hyper::http::request::Parts;
use serde_json::{Value as Json, json};

use super::folder::Folder;
use super::form::Form;
use super::guard::Guard;
use super::jobs::{Jobs, MOST_AT_ONCE};
use super::reply::{HTML, Reply, SCRIPT};
use super::task::Task;
use super::uploads::UPLOAD_BYTES;
use super::{page, results, sensitivity};
use crate::error::{Failure, Result, refuse};
use crate::messages::{Language, Message, msg};
use crate::report;

/// The most that any request but an upload may carry.
const FORM_BYTES: u64 = 1 << 20;

pub struct Workbench {
    pub guard: Guard,
    pub folder: Folder,
    pub jobs: Jobs,
    /// The language that the command was told to use, which goes before the browser's.
    pub told_lang: Option<Language>,
    pub locale_lang: Language,
}

/// A request, but for its body.
pub struct Asked {
    method: String,
    path: String,
    query: BTreeMap<String, String>,
    pub lang: Language,
    /// Whether a person will see the answer itself, and not the page's script.
    pub wants_page: bool,
}

impl Asked {
    pub fn new(head: &Parts, workbench: &Workbench) -> Self {
        let query = head.uri.query().unwrap_or_default().as_bytes();
        let query: BTreeMap<String, String> = form_urlencoded::parse(query).into_owned().collect();
        let header =
            |name| head.headers.get(name).and_then(|value| value.to_str().ok()).unwrap_or_default();
        // Browsers list their languages with the most wanted first.
        let of_browser = header(ACCEPT_LANGUAGE).split([',', ';']).map(str::trim);
        let chosen =
            query.get("lang").map(String::as_str).or(workbench.told_lang.map(Language::code));
        let lang = Language::of_locales(
            chosen.into_iter().chain(of_browser).chain([workbench.locale_lang.code()]),
        );
        let wants_page = header(ACCEPT).contains("text/html");
        Self {
            method: head.method.to_string(),
            path: head.uri.path().into(),
            query,
            lang,
            wants_page,
        }
    }

    pub fn get(&self, name: &str) -> &str {
        self.query.get(name).map_or("", String::as_str)
    }

    /// A refusal, as a page or for a script.
    pub fn refuse(&self, status: StatusCode, cause: &Message) -> Reply {
        let text = self.lang.say(cause);
        let page = self.wants_page.then(|| page::refusal(&text, self.lang).ok()).flatten();
        page.map_or_else(|| Reply::json(json!({ "error": text })), |page| Reply::new(HTML, page))
            .with_status(status)
    }

    pub fn fail(&self, failure: &Failure) -> Reply {
        let status = if failure.is_input() {
            StatusCode::BAD_REQUEST
        } else {
            StatusCode::INTERNAL_SERVER_ERROR
        };
        self.refuse(status, &failure.message)
    }

    pub fn body_limit(&self) -> u64 {
        if self.path == "/upload" { UPLOAD_BYTES } else { FORM_BYTES }
    }
}

impl Workbench {
    pub fn answer(&self, asked: &Asked, body: &[u8]) -> Reply {
        self.route(asked, body).unwrap_or_else(|failure| asked.fail(&failure))
    }

    fn route(&self, asked: &Asked, body: &[u8]) -> Result<Reply> {
        let Self { folder, jobs, .. } = self;
        let lang = asked.lang;
        let name = asked.get("name");
        let not_found = || asked.refuse(StatusCode::NOT_FOUND, &msg!("web-not-found"));
        let start = |task: Task| match jobs.start(task, folder, lang) {
            Some(job) => Reply::json(json!({ "job": job })),
            None => {
                asked.refuse(StatusCode::TOO_MANY_REQUESTS, &msg!("web-busy", most = MOST_AT_ONCE))
            }
        };
        Ok(match (asked.method.as_str(), asked.path.as_str()) {
            ("GET", "/") => Reply::new(HTML, page::html(&self.guard.token, lang)?),
            ("GET", "/plotly.js") => Reply::new(SCRIPT, report::plotly_script()),
            ("GET", "/workbench.js") => Reply::new(SCRIPT, [report::SCRIPT, page::SCRIPT].concat()),

            ("POST", "/upload") => Reply::json(json!({ "path": folder.keep_upload(name, body)? })),
            ("POST", "/check") => self.check(body, lang, |_, checked| Reply::json(checked))?,
            ("POST", "/start") => self.check(body, lang, |task, _| start(task))?,
            ("POST", "/sensitivity") => {
                start(Task::Sensitivity { text: sensitivity::scenario_of(folder, name)? })
            }
            ("GET", "/job") => jobs
                .status(asked.get("job"), asked.get("has_first") == "true", lang)
                .map_or_else(not_found, Reply::json),
            ("POST", "/cancel") => {
                jobs.cancel(asked.get("job")).map_or_else(not_found, Reply::json)
            }

            ("GET", "/results") => Reply::json(results::list(folder, lang)),
            ("GET", "/result") => Reply::json(results::view(folder, name, lang)?),
            ("GET", "/member") => {
                Reply::json(results::member(folder, name, asked.get("who"), lang)?)
            }
            ("GET", "/report") => Reply::report(results::report(folder, name, lang)?),
            ("GET", "/download") => results::download(folder, name, asked.get("what"), lang)?,
            ("POST", "/compare") => Reply::json(
                json!({ "name": folder.compare([asked.get("a"), asked.get("b")], lang)? }),
            ),
            ("POST", "/delete") => folder.delete(name).map(|()| Reply::json(json!({})))?,
            _ => not_found(),
        })
    }

    /// Reads a form, and hands its task to `then` with what there is to say of it. A form at fault
    /// is an answer like any other, which the page shows at the field.
    fn check(
        &self,
        body: &[u8],
        lang: Language,
        then: impl FnOnce(Task, Json) -> Reply,
    ) -> Result<Reply> {
        let Ok(mut form) = serde_json::from_slice::<Form>(body) else {
            return refuse(msg!("web-bad-request"));
        };
        form.lang = lang;
        let text = form.scenario(&self.folder);
        let shown = text.as_ref().ok().cloned();
        let keys: Json =
            shown.as_ref().and_then(|text| toml::from_str(text).ok()).unwrap_or_default();
        let checked = text.and_then(|text| form.check(text, &self.folder));
        let mut said = json!({ "scenario": shown, "offers": form.offers_shown(checked.as_ref().err(), &keys) });
        Ok(match checked {
            Ok(checked) => {
                said["read"] = form.readings(&checked);
                then(checked.task, said)
            }
            Err(failure) => {
                said["fault"] = form.blame(&failure, &keys);
                Reply::json(said)
            }
        })
    }
}
