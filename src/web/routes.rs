//! What each address does.

use std::collections::BTreeMap;

use hyper::StatusCode;
use hyper::http::request::Parts;
use serde_json::{Value as Json, json};

use super::folder::Folder;
use super::form::Form;
use super::guard::Guard;
use super::jobs::{Jobs, MOST_AT_ONCE};
use super::reply::{HTML, Reply, SCRIPT};
use super::task::Task;
use super::uploads::UPLOAD_BYTES;
use super::{page, results};
use crate::error::{Result, refuse};
use crate::messages::{Language, msg};
use crate::report;

/// The most that any request but an upload may carry.
const FORM_BYTES: u64 = 1 << 20;

pub struct Workbench {
    pub guard: Guard,
    pub folder: Folder,
    pub jobs: Jobs,
    /// Unless a request asks for another.
    pub lang: Language,
}

/// A request, but for its body.
pub struct Asked {
    method: String,
    path: String,
    query: BTreeMap<String, String>,
    pub lang: Language,
}

impl Asked {
    pub fn new(head: &Parts, usual: Language) -> Self {
        let query = head.uri.query().unwrap_or_default().as_bytes();
        let query: BTreeMap<String, String> = form_urlencoded::parse(query).into_owned().collect();
        let lang = query.get("lang").map_or(usual, |code| Language::of_locales([code]));
        Self { method: head.method.to_string(), path: head.uri.path().into(), query, lang }
    }

    pub fn get(&self, name: &str) -> &str {
        self.query.get(name).map_or("", String::as_str)
    }

    pub fn body_limit(&self) -> u64 {
        if self.path == "/upload" { UPLOAD_BYTES } else { FORM_BYTES }
    }
}

impl Workbench {
    pub fn answer(&self, asked: &Asked, body: &[u8]) -> Reply {
        self.route(asked, body).unwrap_or_else(|failure| Reply::failure(&failure, asked.lang))
    }

    fn route(&self, asked: &Asked, body: &[u8]) -> Result<Reply> {
        let Self { folder, jobs, .. } = self;
        let lang = asked.lang;
        let name = asked.get("name");
        let not_found = || Reply::refusal(StatusCode::NOT_FOUND, &msg!("web-not-found"), lang);
        Ok(match (asked.method.as_str(), asked.path.as_str()) {
            ("GET", "/") => Reply::new(HTML, page::html(&self.guard.token, lang)?),
            ("GET", "/plotly.js") => Reply::new(SCRIPT, report::plotly_script()),
            ("GET", "/workbench.js") => Reply::new(SCRIPT, [report::SCRIPT, page::SCRIPT].concat()),

            ("POST", "/upload") => Reply::json(json!({ "path": folder.keep_upload(name, body)? })),
            ("POST", "/check") => self.check(body, lang, |_, checked| Reply::json(checked))?,
            ("POST", "/start") => {
                self.check(body, lang, |task, _| match jobs.start(task, folder, lang) {
                    Some(job) => Reply::json(json!({ "job": job })),
                    None => Reply::refusal(
                        StatusCode::TOO_MANY_REQUESTS,
                        &msg!("web-busy", most = MOST_AT_ONCE),
                        lang,
                    ),
                })?
            }
            ("GET", "/job") => jobs.status(asked.get("job")).map_or_else(not_found, Reply::json),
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
        let Ok(form) = serde_json::from_slice::<Form>(body) else {
            return refuse(msg!("web-bad-request"));
        };
        let text = form.scenario(&self.folder, lang);
        let shown = text.as_ref().ok().cloned();
        Ok(match text.and_then(|text| form.task(text, &self.folder, lang)) {
            Ok((task, gathered)) => {
                then(task, json!({ "scenario": shown, "read": form.readings(&gathered, lang) }))
            }
            Err(failure) => {
                Reply::json(json!({ "scenario": shown, "fault": form.blame(&failure, lang) }))
            }
        })
    }
}
