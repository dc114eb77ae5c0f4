//! Tasks under way, each on its own thread.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::Serialize;
use serde_json::{Value as Json, json};

use super::folder::Folder;
use super::task::Task;
use crate::error::{Failure, Result};
use crate::input::catch_panic;
use crate::messages::{Language, msg, say};
use crate::study::{Cancel, RunOptions};

/// Each takes every core, and its own memory.
pub const MOST_AT_ONCE: usize = 2;
/// Jobs that have ended are forgotten once there are this many.
const REMEMBERED: usize = 20;

#[derive(Default, Serialize)]
struct Status {
    /// What is being done, in words.
    stage: String,
    done: usize,
    total: usize,
    /// The first look's HTML and its caveat. It is sent once.
    first: Option<[String; 2]>,
    has_ended: bool,
    /// The result's name, or else why there is none.
    result: Option<String>,
    error: Option<String>,
}

#[derive(Default)]
struct Job {
    cancel: Cancel,
    status: Mutex<Status>,
}

/// By number.
#[derive(Default)]
pub struct Jobs(Mutex<BTreeMap<u64, Arc<Job>>>);

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn work(job: &Arc<Job>, task: &Task, folder: &Folder, lang: Language) -> Result<String> {
    let mut options =
        RunOptions { language: lang, cancel: job.cancel.clone(), ..RunOptions::default() };
    lock(&job.status).stage = say!(lang, "web-stage-first");
    // If only the first look's simpler pool is at fault, the whole study can still answer.
    if let Ok(Some((html, caveat))) = task.first_look(folder, &options) {
        lock(&job.status).first = Some([html, lang.say(&caveat)]);
    }
    let listening = job.clone();
    options.on_progress(move |progress| {
        if progress.unit != "retirees" {
            let mut status = lock(&listening.status);
            status.done = progress.done;
            status.total = progress.total;
        }
    });
    task.whole_study(folder, &options, |part, parts| {
        lock(&job.status).stage = say!(lang, "web-stage-whole", part, parts);
    })
}

impl Jobs {
    /// The new job's number; `None` if too many are under way.
    pub fn start(&self, task: Task, folder: &Folder, lang: Language) -> Option<u64> {
        let mut all = lock(&self.0);
        if all.values().filter(|job| !lock(&job.status).has_ended).count() >= MOST_AT_ONCE {
            return None;
        }
        let number = all.last_key_value().map_or(1, |last| last.0 + 1);
        all.retain(|own, job| own + REMEMBERED as u64 > number || !lock(&job.status).has_ended);
        let job = Arc::new(Job::default());
        let own = job.clone();
        let folder = folder.clone();
        let run = move || {
            let outcome = catch_panic(|| work(&own, &task, &folder, lang))
                .unwrap_or_else(|error| Err(Failure::system(msg!("web-broke", error))));
            let mut status = lock(&own.status);
            status.has_ended = true;
            match outcome {
                Ok(name) => status.result = Some(name),
                Err(_) if own.cancel.is_cancelled() => status.stage = say!(lang, "web-cancelled"),
                Err(failure) => status.error = Some(lang.say(&failure.message)),
            }
        };
        std::thread::Builder::new().spawn(run).ok()?;
        all.insert(number, job);
        Some(number)
    }

    fn find(&self, number: &str) -> Option<Arc<Job>> {
        lock(&self.0).get(&number.parse().ok()?).cloned()
    }

    pub fn status(&self, number: &str) -> Option<Json> {
        let job = self.find(number)?;
        let mut status = lock(&job.status);
        let json = json!(*status);
        status.first = None;
        Some(json)
    }

    pub fn cancel(&self, number: &str) -> Option<Json> {
        self.find(number)?.cancel.cancel();
        Some(json!({}))
    }
}
