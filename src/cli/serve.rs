//! `tontina serve`.

use std::io::{self, Write};
use std::path::PathBuf;

use super::terminal::Terminal;
use super::values::whole;
use crate::error::Result;
use crate::messages::say;
use crate::study::say;
use crate::web::Server;

#[derive(clap::Args)]
pub struct ServeCommand {
    #[arg(long, value_name = "N", default_value = "0", value_parser = whole(0..=u16::MAX))]
    port: u16,
    #[arg(long)]
    no_open: bool,
    #[arg(long, value_name = "DIR", default_value = "tontina-workbench")]
    folder: PathBuf,
    #[arg(long, hide = true)]
    try_upload: bool,
}

impl ServeCommand {
    pub fn execute(self, terminal: Terminal) -> Result<String> {
        if self.try_upload {
            return crate::web::try_upload().map(|()| String::new());
        }
        let server = Server::bind(self.port, &self.folder, terminal.asked_for, terminal.lang)?;
        let address = server.address();
        // With standard output closed, the browser can still be opened.
        drop(writeln!(io::stdout(), "{address}"));
        say(say!(terminal.lang, "serve-started", folder = self.folder));
        server.leftovers.iter().for_each(|text| say(say!(terminal.lang, "terminal-note", text)));
        if !self.no_open && open::that_detached(&address).is_err() {
            say(terminal.lang.label("serve-no-browser"));
        }
        server.run().map(|()| String::new())
    }
}
