//! A word on `--resume` when a run is stopped.

use crate::messages::Language;

/// From now on, Ctrl-C or a kill says how to continue before it ends the process.
#[cfg(unix)]
pub fn mention_resume(lang: Language) {
    use signal_hook::consts::{SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    let (ready, is_ready) = std::sync::mpsc::channel::<()>();
    // The thread takes over the signals itself, so that they still end us if it cannot start.
    let listen = move || {
        let signals = Signals::new([SIGINT, SIGTERM]);
        drop(ready);
        if let Some(signal) = signals.ok().and_then(|mut signals| signals.forever().next()) {
            crate::study::say(format!("\n{}", lang.label("terminal-stopped")));
            drop(emulate_default_handler(signal));
        }
    };
    drop(std::thread::Builder::new().spawn(listen));
    _ = is_ready.recv();
}

#[cfg(not(unix))]
pub fn mention_resume(_: Language) {}
