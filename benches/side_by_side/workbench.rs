//! How long the workbench takes to give its first look.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value as Json, json};

/// `address` is the one that the server printed.
fn ask(address: &str, method: &str, target: &str, body: &str) -> Json {
    let (host, token) = address.trim().trim_start_matches("http://").split_once("/?").unwrap();
    let mut stream = TcpStream::connect(host).unwrap();
    let headers = format!("Host: {host}\r\nConnection: close\r\nContent-Length: {}", body.len());
    stream
        .write_all(
            format!("{method} {target}&{token} HTTP/1.1\r\n{headers}\r\n\r\n{body}").as_bytes(),
        )
        .unwrap();
    let mut answer = String::new();
    stream.read_to_string(&mut answer).unwrap();
    serde_json::from_str(answer.split_once("\r\n\r\n").unwrap().1).unwrap()
}

/// Wall seconds for each question, with the values that its form starts with. The what-if adds
/// three years of life.
pub fn first_looks(folder: &Path) -> Vec<(&'static str, f64)> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tontina"));
    command
        .current_dir(folder)
        .args(["serve", "--no-open"])
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut server = command.spawn().unwrap();
    let mut address = String::new();
    BufReader::new(server.stdout.take().unwrap()).read_line(&mut address).unwrap();
    let values = json!({
        "field-sex": "male", "field-age": "65", "field-fund": "D", "field-spouse-age": "62",
        "field-currency": "CLP", "field-balance": "80000000", "field-probability": "95",
        "field-extra-years": "3", "field-take-up": "30", "field-poverty-line": "300000",
    });
    let time = |question: &str| {
        let start = Instant::now();
        let form = json!({ "question": question, "values": values }).to_string();
        let job = &ask(&address, "POST", "/start?", &form)["job"];
        let wait_for = |is_done: fn(&Json) -> bool| {
            while !is_done(&ask(&address, "GET", &format!("/job?job={job}"), "")) {
                std::thread::sleep(Duration::from_millis(10));
            }
        };
        wait_for(|status| !status["first"].is_null());
        let seconds = start.elapsed().as_secs_f64();
        ask(&address, "POST", &format!("/cancel?job={job}"), "");
        wait_for(|status| status["has_ended"] == true);
        seconds
    };
    let figures = vec![
        ("first look at a household, seconds", time("household")),
        ("first look at a size, seconds", time("size")),
        ("first look at a what-if, seconds", time("what-if")),
        ("first look at the country, seconds", time("country")),
    ];
    server.kill().unwrap();
    server.wait().unwrap();
    figures
}
