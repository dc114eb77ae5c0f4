//! Listening, on hyper. Only a request that passes the guard and the limits is read.

use std::convert::Infallible;
use std::fmt::Display;
use std::fs::File;
use std::net::{Ipv4Addr, TcpListener};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Limited};
use hyper::body::{Body, Incoming};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Request, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use indicatif::HumanBytes;
use tokio::time::timeout;

use super::folder::Folder;
use super::guard::Guard;
use super::jobs::Jobs;
use super::leftovers;
use super::reply::Reply;
use super::routes::{Asked, Workbench};
use crate::error::{Failure, Result};
use crate::messages::{Language, Message, msg};

/// How many requests are worked on at once. Studies have their own threads.
const WORKERS: usize = 4;
const BODY_TIME: Duration = Duration::from_secs(60);

pub struct Server {
    listener: TcpListener,
    port: u16,
    workbench: Arc<Workbench>,
    /// Tells another workbench that the folder's unfinished work is not left over.
    _lock: Option<File>,
    /// A word on each piece of a stopped workbench's work that was too valuable to clear.
    pub leftovers: Vec<Message>,
}

fn cannot_start(error: impl Display) -> Failure {
    Failure::system(msg!("serve-cannot-start", error = error.to_string()))
}

/// Throws a body away, so that its sender can finish and hear the refusal.
fn discard(mut body: Incoming) {
    const PAUSE: Duration = Duration::from_millis(500);
    tokio::spawn(timeout(BODY_TIME, async move {
        while let Ok(Some(Ok(_))) = timeout(PAUSE, body.frame()).await {}
    }));
}

async fn answer(workbench: Arc<Workbench>, request: Request<Incoming>) -> Reply {
    let (head, body) = request.into_parts();
    let asked = Arc::new(Asked::new(&head, &workbench));
    if let Some(cause) = workbench.guard.refusal(&head.headers, asked.get("token")) {
        return asked.refuse(StatusCode::FORBIDDEN, &cause);
    }
    let limit = asked.body_limit();
    let too_large = msg!("web-too-large", limit = HumanBytes(limit));
    if body.size_hint().lower() > limit {
        discard(body);
        return asked.refuse(StatusCode::PAYLOAD_TOO_LARGE, &too_large);
    }
    let body = match timeout(BODY_TIME, Limited::new(body, limit as usize).collect()).await {
        Ok(Ok(whole)) => whole.to_bytes(),
        Ok(Err(error)) if error.is::<http_body_util::LengthLimitError>() => {
            return asked.refuse(StatusCode::PAYLOAD_TOO_LARGE, &too_large);
        }
        _ => return asked.refuse(StatusCode::BAD_REQUEST, &msg!("web-bad-request")),
    };
    let own = asked.clone();
    let answered = tokio::task::spawn_blocking(move || workbench.answer(&own, &body)).await;
    answered.unwrap_or_else(|error| {
        asked.fail(&Failure::system(msg!("web-broke", error = error.to_string())))
    })
}

impl Server {
    /// Port 0 picks a free one. The page is in the `told_lang`, or else the browser's or the locale's.
    pub fn bind(
        port: u16,
        folder: &Path,
        told_lang: Option<Language>,
        locale_lang: Language,
    ) -> Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|error| {
            Failure::system(msg!(
                "serve-port-taken",
                port = u32::from(port),
                error = error.to_string()
            ))
        })?;
        let port = listener.local_addr().map_err(cannot_start)?.port();
        let workbench = Workbench {
            guard: Guard::new(port)?,
            folder: Folder::open(folder)?,
            jobs: Jobs::default(),
            told_lang,
            locale_lang,
        };
        let (_lock, leftovers) = leftovers::clear(workbench.folder.path());
        Ok(Self { listener, port, workbench: Arc::new(workbench), _lock, leftovers })
    }

    /// The page's address, with the secret token.
    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/?token={}", self.port, self.workbench.guard.token)
    }

    /// Serves until the process is stopped.
    pub fn run(self) -> Result<()> {
        let mut runtime = tokio::runtime::Builder::new_current_thread();
        let runtime =
            runtime.enable_all().max_blocking_threads(WORKERS).build().map_err(cannot_start)?;
        self.listener.set_nonblocking(true).map_err(cannot_start)?;
        runtime.block_on(async {
            let listener =
                tokio::net::TcpListener::from_std(self.listener).map_err(cannot_start)?;
            loop {
                let Ok((stream, _)) = listener.accept().await else {
                    // Such as too many open files, which passes as connections close.
                    tokio::time::sleep(Duration::from_millis(100)).await;
                    continue;
                };
                let workbench = self.workbench.clone();
                let service = service_fn(move |request| {
                    let workbench = workbench.clone();
                    async { Ok::<_, Infallible>(answer(workbench, request).await.0) }
                });
                // With a timer, hyper drops a connection that never finishes its headers.
                let connection = http1::Builder::new()
                    .timer(TokioTimer::new())
                    .serve_connection(TokioIo::new(stream), service);
                tokio::spawn(connection);
            }
        })
    }
}
