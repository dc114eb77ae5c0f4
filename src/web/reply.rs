//! Answers to requests.

use http_body_util::Full;
use hyper::body::Bytes;
use hyper::header::{self, HeaderName, HeaderValue};
use hyper::{Response, StatusCode};
use serde_json::Value as Json;

pub const HTML: &str = "text/html; charset=utf-8";
pub const SCRIPT: &str = "text/javascript; charset=utf-8";

/// The page runs only our scripts, and can reach only us. Plotly writes its own styles.
const PAGE_POLICY: &str = "default-src 'none'; script-src 'self'; connect-src 'self'; \
    style-src 'unsafe-inline'; img-src data: blob:; frame-ancestors 'none'; form-action 'none'; base-uri 'none'";
/// A report carries its scripts inside, and can reach nobody.
const REPORT_POLICY: &str = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; \
    img-src data: blob:; frame-ancestors 'none'; form-action 'none'; base-uri 'none'";

pub struct Reply(pub Response<Full<Bytes>>);

impl Reply {
    pub fn new(kind: &str, body: impl Into<Bytes>) -> Self {
        Self(Response::new(Full::new(body.into())))
            .with(header::CONTENT_TYPE, kind)
            .with(header::CONTENT_SECURITY_POLICY, PAGE_POLICY)
            .with(header::X_CONTENT_TYPE_OPTIONS, "nosniff")
            .with(header::REFERRER_POLICY, "same-origin")
            .with(header::CACHE_CONTROL, "no-store")
    }

    fn with(mut self, name: HeaderName, value: &str) -> Self {
        if let Ok(value) = HeaderValue::from_str(value) {
            self.0.headers_mut().insert(name, value);
        }
        self
    }

    pub fn json(value: Json) -> Self {
        Self::new("application/json", value.to_string())
    }

    pub fn report(html: String) -> Self {
        Self::new(HTML, html).with(header::CONTENT_SECURITY_POLICY, REPORT_POLICY)
    }

    pub fn download(kind: &str, name: &str, body: impl Into<Bytes>) -> Self {
        let name = name.replace(|c: char| !c.is_ascii_alphanumeric() && c != '.', "-");
        Self::new(kind, body)
            .with(header::CONTENT_DISPOSITION, &format!("attachment; filename=\"{name}\""))
    }

    pub fn with_status(mut self, status: StatusCode) -> Self {
        *self.0.status_mut() = status;
        self
    }
}
