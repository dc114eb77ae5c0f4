//! Who may use the workbench. Rosters are personal data, and any page in a browser can send
//! requests to this machine.

use hyper::header::{HOST, HeaderMap, ORIGIN};

use crate::error::{Failure, Result};
use crate::input::sha256;
use crate::messages::{Message, msg};

pub struct Guard {
    pub token: String,
    /// This server's names, as a browser writes them.
    hosts: [String; 2],
}

impl Guard {
    pub fn new(port: u16) -> Result<Self> {
        let mut secret = [0; 32];
        getrandom::fill(&mut secret).map_err(|error| {
            Failure::system(msg!("serve-cannot-start", error = error.to_string()))
        })?;
        let port = if port == 80 { String::new() } else { format!(":{port}") };
        Ok(Self {
            token: sha256(&secret),
            hosts: ["127.0.0.1", "localhost"].map(|name| format!("{name}{port}")),
        })
    }

    fn is_own(&self, host: &str) -> bool {
        self.hosts.iter().any(|own| own.eq_ignore_ascii_case(host))
    }

    /// Why a request is refused, if it is.
    pub fn refusal(&self, headers: &HeaderMap, token: &str) -> Option<Message> {
        let values =
            |name| headers.get_all(name).iter().map(|value| value.to_str().unwrap_or_default());
        // Another site's name can be pointed at this machine (DNS rebinding).
        if !matches!(values(HOST).collect::<Vec<_>>()[..], [host] if self.is_own(host)) {
            return Some(msg!("web-foreign-host"));
        }
        if !values(ORIGIN)
            .all(|origin| origin.strip_prefix("http://").is_some_and(|host| self.is_own(host)))
        {
            return Some(msg!("web-foreign-origin"));
        }
        // The time that it takes to compare hashes tells nothing of the token.
        (sha256(token.as_bytes()) != sha256(self.token.as_bytes())).then(|| msg!("web-no-token"))
    }
}
