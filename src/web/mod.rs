//! The workbench: a page on this machine that asks the library the same questions as the command.
//!
//! A request passes the `guard` in `server`, and `routes` answers it. A `form` of `questions` becomes
//! a `task`, which one of the `jobs` carries out in the working `folder`.

mod command;
mod feedback;
mod folder;
mod form;
mod guard;
mod jobs;
mod leftovers;
mod offers;
mod page;
mod questions;
mod reply;
mod results;
mod routes;
mod sensitivity;
mod server;
mod settle;
mod task;
mod typed;
mod uploads;
mod what_if;

pub use server::Server;
pub use uploads::try_upload;
