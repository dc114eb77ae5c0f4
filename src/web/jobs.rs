//! Tasks under way, each on its own thread.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde_json::{Value as Json, json};

use super::folder::Folder;
use super::task::{RoughAnswer, Task};
use crate::describe;
use crate::error::{Failure, Result};
use crate::input::catch_panic;
use crate::messages::{Language, Message, msg};
use crate::study::{Cancel, RunOptions};

/// Each takes every core, and its own memory.
pub const MOST_AT_ONCE: usize = 2;
/// Jobs that have ended are forgotten once there are this many.
const REMEMBERED: usize = 20;

#[derive(Default)]
struct Status {
    /// What is being done.
    stage: Option<Message>,
    done: usize,
    total: usize,
    first: Option<RoughAnswer>,
    /// The result's name, or else why there is none.
    outcome: Option<Result<String>>,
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
    lock(&job.status).stage = Some(msg!("web-stage-first"));
    // If only the first look's simpler pool is at fault, the whole study can still answer.
    let first = task.first_look(folder, &options).ok().flatten();
    lock(&job.status).first = first;
    let listening = job.clone();
    options.on_progress(move |progress| {
        if progress.unit != "retirees" {
            let mut status = lock(&listening.status);
            status.done = progress.done;
            status.total = progress.total;
        }
    });
    task.whole_study(folder, &options, |part, parts| {
        lock(&job.status).stage = Some(msg!("web-stage-whole", part, parts));
    })
}

impl Jobs {
    /// The new job's number; `None` if too many are under way.
    pub fn start(&self, task: Task, folder: &Folder, lang: Language) -> Option<u64> {
        let mut all = lock(&self.0);
        if all.values().filter(|job| lock(&job.status).outcome.is_none()).count() >= MOST_AT_ONCE {
            return None;
        }
        let number = all.last_key_value().map_or(1, |last| last.0 + 1);
        all.retain(|own, job| {
            own + REMEMBERED as u64 > number || lock(&job.status).outcome.is_none()
        });
        let job = Arc::new(Job::default());
        let own = job.clone();
        let folder = folder.clone();
        let run = move || {
            let outcome = catch_panic(|| work(&own, &task, &folder, lang))
                .unwrap_or_else(|error| Err(Failure::system(msg!("web-broke", error))));
            let mut status = lock(&own.status);
            *status = Status { outcome: Some(outcome), ..Status::default() };
        };
        std::thread::Builder::new().spawn(run).ok()?;
        all.insert(number, job);
        Some(number)
    }

    fn find(&self, number: &str) -> Option<Arc<Job>> {
        lock(&self.0).get(&number.parse().ok()?).cloned()
    }

    /// The first look is left out for a page that `has_first` already.
    pub fn status(&self, number: &str, has_first: bool, lang: Language) -> Option<Json> {
        let job = self.find(number)?;
        let Status { stage, done, total, first, outcome } = &*lock(&job.status);
        let is_cancelled = job.cancel.is_cancelled();
        let stage = match outcome {
            None if is_cancelled => Some(msg!("web-cancelling")),
            Some(Err(_)) if is_cancelled => Some(msg!("web-cancelled")),
            _ => stage.clone(),
        };
        let first = first.as_ref().filter(|_| !has_first);
        let failure =
            outcome.as_ref().and_then(|outcome| outcome.as_ref().err()).filter(|_| !is_cancelled);
        Some(json!({
            "stage": stage.map(|stage| lang.say(&stage)).unwrap_or_default(),
            "done": done,
            "total": total,
            "first": first.map(|own| [own.html[lang as usize].clone(), lang.say(&own.caveat)]),
            "has_ended": outcome.is_some(),
            "result": outcome.as_ref().and_then(|outcome| outcome.as_ref().ok()),
            "error": failure.map(|own| describe::prose(&lang.say(&own.message), &Json::Null, lang)),
        }))
    }

    pub fn cancel(&self, number: &str) -> Option<Json> {
        self.find(number)?.cancel.cancel();
        Some(json!({}))
    }
}
