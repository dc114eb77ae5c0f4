//! The workbench's guards and limits, each on a server that the test starts.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

use serde_json::{Value as Json, json};

use crate::common::{Lab, assert_says};

const ROSTER: &str = "id,sex,age,balance\n1,male,65,1000\n2,female,60,2000\n";
const SERVE: [&str; 6] = ["serve", "--port", "0", "--no-open", "--folder", "work"];

pub struct Server {
    pub lab: Lab,
    child: Child,
    host: String,
    token: String,
}

impl Server {
    fn start() -> Self {
        Self::start_in(Lab::new())
    }

    /// It keeps its files in the lab's folder `work`.
    pub fn start_in(lab: Lab) -> Self {
        let command = lab.command(&SERVE);
        Self::start_by(command, lab)
    }

    fn start_by(mut command: Command, lab: Lab) -> Self {
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut address = String::new();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut address).unwrap();
        let (host, token) =
            address.trim().strip_prefix("http://").unwrap().split_once("/?token=").unwrap();
        Self { host: host.into(), token: token.into(), lab, child }
    }

    /// The status and the body of the answer to a request that is sent as written.
    fn send(&self, target: &str, headers: &str, body: &[u8]) -> (u16, String) {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        write!(stream, "{target} HTTP/1.1\r\n{headers}Connection: close\r\n\r\n").unwrap();
        // A server that refuses need not read it all.
        drop(stream.write_all(body));
        let mut answer = Vec::new();
        drop(stream.read_to_end(&mut answer));
        let answer = String::from_utf8_lossy(&answer);
        (answer[9..12].parse().unwrap(), answer.split_once("\r\n\r\n").unwrap().1.into())
    }

    /// `target` must have a query.
    pub fn ask(&self, target: &str, body: impl AsRef<[u8]>) -> (u16, Json) {
        let body = body.as_ref();
        let headers = format!("Host: {}\r\nContent-Length: {}\r\n", self.host, body.len());
        let (status, text) = self.send(&format!("{target}&token={}", self.token), &headers, body);
        (status, serde_json::from_str(&text).unwrap())
    }

    fn post_text(&self, path: &str, scenario: &str) -> (u16, Json) {
        self.ask(
            &format!("POST {path}?"),
            json!({ "question": "household", "text": scenario }).to_string(),
        )
    }

    fn wait_for(&self, job: &Json) -> Json {
        loop {
            let (_, status) = self.ask(&format!("GET /job?job={}", job["job"]), "");
            if status["has_ended"] == true {
                return status;
            }
            std::thread::sleep(std::time::Duration::from_millis(20));
        }
    }

    fn entries(&self, folder: &str) -> usize {
        // Windows has this file, to hold a lock on.
        let entries = std::fs::read_dir(self.lab.path(folder)).unwrap().flatten();
        entries.filter(|entry| entry.file_name() != "tontina.lock").count()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        drop(self.child.kill());
        drop(self.child.wait());
    }
}

#[test]
fn nothing_is_served_without_the_token() {
    let server = Server::start();
    assert!(server.host.starts_with("127.0.0.1:"));
    assert_ne!(server.token, Server::start().token);
    let host = format!("Host: {}\r\n", server.host);
    assert_eq!(server.send(&format!("GET /?token={}", server.token), &host, b"").0, 200);
    let nearly = format!("GET /?token={}", &server.token[1..]);
    for target in [
        "GET /",
        "GET /?token=",
        &nearly,
        "GET /results",
        "GET /workbench.js",
        "POST /upload?name=a",
    ] {
        let (status, text) = server.send(target, &host, b"");
        assert_eq!(status, 403, "{target}");
        assert_says(&text, &["secret token"]);
    }
    assert_eq!(server.entries("work"), 0);
}

#[test]
fn a_foreign_host_or_origin_is_refused_even_with_the_token() {
    let server = Server::start();
    let status = |headers: String| {
        server.send(&format!("GET /results?token={}", server.token), &headers, b"").0
    };
    let own = &server.host;
    let port = own.split_once(':').unwrap().1;
    assert_eq!(
        status(format!("Host: localhost:{port}\r\nOrigin: http://localhost:{port}\r\n")),
        200
    );
    for host in [&format!("pensions.example:{port}"), &format!("{own}.example"), "127.0.0.1", ""] {
        assert_eq!(status(format!("Host: {host}\r\n")), 403, "{host}");
    }
    for origin in
        ["http://pensions.example", "null", "http://127.0.0.1:1", &format!("http://{own}.example")]
    {
        assert_eq!(status(format!("Host: {own}\r\nOrigin: {origin}\r\n")), 403, "{origin}");
    }
}

#[test]
fn only_a_result_in_the_folder_that_holds_nothing_else_is_deleted() {
    let server = Server::start();
    for out in ["private", "work/annotated", "work/mine"] {
        server.lab.tontina(&["run", "pool-size", "--runs", "2", "--out", out]);
    }
    let kept = ["work/annotated/notes.txt", "work/mine.toml", "work/plain/a.csv"];
    kept.iter().for_each(|file| drop(server.lab.write(file, "")));
    let status = |name: &str| server.ask(&format!("POST /delete?name={name}"), "").0;
    assert_eq!(
        ["../private", "annotated", "plain", "", "mine"].map(status),
        [400, 400, 400, 400, 200]
    );
    let kept = [&kept[..], &["private/manifest.json", "work/annotated/manifest.json"]].concat();
    assert!(
        kept.iter().all(|file| server.lab.path(file).exists())
            && !server.lab.path("work/mine").exists()
    );
}

#[test]
fn a_scenario_cannot_name_a_file_outside_the_folder() {
    let server = Server::start();
    let outside = server.lab.write("private.csv", ROSTER);
    let base = server.lab.write("private.toml", "base = 'pool-size'");
    let (_, upload) = server.ask("POST /upload?name=members.csv", ROSTER);
    let with_roster = |path: &str| format!("base = 'pool-size'\npool.roster = '{path}'");
    let (_, checked) = server.post_text("/check", &with_roster(upload["path"].as_str().unwrap()));
    assert_says(
        checked["read"][0]["text"].as_str().unwrap(),
        &["members.csv", "2 rows of members"],
    );

    let mut paths =
        vec![&outside[..], "../private.csv", "files/../../private.csv", "../absent.csv"];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(&outside, server.lab.path("work/link.csv")).unwrap();
        paths.push("link.csv");
    }
    let mut scenarios: Vec<String> = paths.into_iter().map(with_roster).collect();
    scenarios.push(format!("base = 'pool-size'\nmortality.male = '{outside}'"));
    scenarios
        .push(format!("base = 'pool-size'\nmarket = {{ model = 'history', file = '{outside}' }}"));
    scenarios.push(format!("base = '{base}'"));
    for scenario in scenarios {
        let (_, answer) = server.post_text("/start", &scenario);
        assert_says(answer["fault"]["text"].as_str().unwrap(), &["outside the workbench's folder"]);
    }
}

#[test]
fn an_upload_or_a_result_cannot_be_named_outside_the_folder() {
    let server = Server::start();
    server.lab.tontina(&["run", "pool-size", "--runs", "2", "--out", "private"]);
    let absolute = server.lab.path("private");
    for name in
        ["../private", "..%2F..%2F..%2Fprivate", absolute.to_str().unwrap(), "..", "a%5Cb", ""]
    {
        for target in
            ["POST /upload?", "GET /result?", "GET /download?what=workbook&", "GET /member?who=1&"]
        {
            let (status, answer) = server.ask(&format!("{target}name={name}"), "");
            assert_eq!(status, 400, "{target}{name}");
            assert_says(answer["error"].as_str().unwrap(), &["outside"]);
        }
    }
    assert_eq!(server.ask("POST /compare?a=../private&b=../private", "").0, 400);
    assert_eq!((server.entries("work"), server.entries("")), (0, 2));
}

#[test]
fn an_oversized_upload_is_refused_whether_or_not_it_says_its_size() {
    const LIMIT: usize = 64 << 20;
    let server = Server::start();
    let target = format!("POST /upload?name=large.csv&token={}", server.token);
    let send = |header: String, body: &[u8]| {
        server.send(&target, &format!("Host: {}\r\n{header}\r\n", server.host), body)
    };
    let (status, text) = send(format!("Content-Length: {}", LIMIT + 1), b"");
    assert_eq!(status, 413);
    assert_says(&text, &["64.00 MiB"]);
    let chunk = [format!("{:x}\r\n", LIMIT + 1).as_bytes(), &vec![b'1'; LIMIT + 1]].concat();
    assert_eq!(send("Transfer-Encoding: chunked".into(), &chunk).0, 413);
    assert_eq!(server.entries("work"), 0);
}

#[test]
fn only_two_studies_run_at_once_and_a_cancelled_one_leaves_nothing() {
    let server = Server::start();
    let long = "base = 'pool-size'\nruns = 50_000\npool.size = 1_000_000";
    let jobs = [server.post_text("/start", long).1, server.post_text("/start", long).1];
    assert_eq!(server.post_text("/start", long).0, 429);
    for job in &jobs {
        server.ask(&format!("POST /cancel?job={}", job["job"]), "");
    }
    for job in &jobs {
        assert_says(server.wait_for(job)["stage"].as_str().unwrap(), &["Cancelled"]);
    }
    assert_eq!(server.entries("work"), 0);
    let (_, job) = server.post_text("/start", "base = 'pool-size'\nruns = 5");
    assert_eq!(server.wait_for(&job)["result"], "0001-household");
}

#[test]
fn a_fault_is_put_at_the_field_that_it_concerns() {
    let server = Server::start();
    let blamed = |question: &str, field: &str, value: &str| {
        let mut values = json!({
            "field-sex": "male", "field-age": "65", "field-fund": "D", "field-currency": "UF",
            "field-balance": "2,000", "field-probability": "95", "field-extra-years": "1",
            "field-crash": "-20", "field-crash-year": "2030", "field-take-up": "30", "field-poverty-line": "7",
        });
        values[field] = value.into();
        let form = json!({ "question": question, "values": values });
        server.ask("POST /check?", form.to_string()).1["fault"].clone()
    };
    for (question, field, good, bad) in [
        ("household", "field-age", "70", "170"),
        ("household", "field-age", "70", ""),
        ("household", "field-balance", "3000", "plenty"),
        ("household", "field-balance", "3000", "-5"),
        ("household", "field-spouse-age", "", "62\nruns = 1"),
        ("household", "field-runs", "10,000", "0"),
        ("household", "field-male-table", "", "files/absent.csv"),
        ("size", "field-probability", "90%", "100"),
        ("size", "field-to-age", "90", "60"),
        ("what-if", "field-fee", "0.5", "50"),
        ("what-if", "field-crash", "-25", "-250"),
        ("what-if", "field-crash-year", "2035", "soon"),
        ("country", "field-take-up", "12.5", "130"),
        ("country", "field-poverty-line", "8", "x"),
    ] {
        assert_eq!(blamed(question, field, good), Json::Null, "{field} = {good}");
        assert_eq!(blamed(question, field, bad)["field"], field, "{field} = {bad}");
    }
}

#[test]
#[cfg(unix)]
fn a_result_that_links_to_another_folder_is_not_served() {
    let server = Server::start();
    let lab = &server.lab;
    lab.tontina(&["run", "pool-size", "--runs", "2", "--out", "private"]);
    for entry in ["manifest.json", "summary.arrow", "members", "histories/run-00000001.arrow"] {
        lab.tontina(&["run", "pool-size", "--runs", "2", "--out", "work/own"]);
        assert_eq!(server.ask("GET /result?name=own", "").0, 200);
        let own = lab.path("work/own").join(entry);
        std::fs::remove_file(&own).or_else(|_| std::fs::remove_dir_all(&own)).unwrap();
        std::os::unix::fs::symlink(lab.path("private").join(entry), own).unwrap();
        for target in [
            "GET /result?",
            "GET /report?",
            "GET /member?who=1&",
            "GET /download?what=workbook&",
            "POST /compare?a=own&b=own&",
        ] {
            let (status, answer) = server.ask(&format!("{target}name=own"), "");
            assert_eq!(status, 400, "{entry} {target}");
            assert_says(answer["error"].as_str().unwrap(), &["outside"]);
        }
        assert_eq!(server.ask("GET /results?", "").1, json!([]));
        std::fs::remove_dir_all(lab.path("work/own")).unwrap();
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_workbench_outlives_any_upload() {
    use crate::faults::limits::{CAPS, workbooks};
    let lab = Lab::new();
    let mut command = Command::new("sh");
    command.current_dir(lab.path("")).args(["-c", CAPS, "sh", env!("CARGO_BIN_EXE_tontina")]);
    command.args(SERVE).arg("--lang=en");
    let server = Server::start_by(command, lab);
    // Its one page claims to unpack to 2 GB, and the library believes it.
    let lying = std::fs::read(crate::faults::fault("t-page-claims-2g.parquet")).unwrap();
    assert_eq!(server.ask("POST /upload?name=a", lying).0, 400);
    for bytes in workbooks() {
        let (_, mut answer) = server.ask("POST /upload?name=a", bytes);
        if let Some(path) = answer["path"].as_str() {
            answer = server
                .post_text("/check", &format!("base = 'pool-size'\npool.roster = '{path}'"))
                .1;
        }
        assert_says(&answer.to_string(), &["unpacks to more than the limit"]);
    }
    let (_, job) = server.post_text("/start", "base = 'pool-size'\nruns = 5");
    assert_eq!(server.wait_for(&job)["result"], "0001-household");
}

#[test]
fn an_upload_may_have_a_time_in_its_name_and_is_private() {
    let server = Server::start();
    let (_, upload) = server.ask("POST /upload?name=n%C3%B3mina%2010:30.csv", ROSTER);
    let path = upload["path"].as_str().unwrap();
    let (_, checked) =
        server.post_text("/check", &format!("base = 'pool-size'\npool.roster = '{path}'"));
    assert_says(checked["read"][0]["text"].as_str().unwrap(), &["nómina 10", "30.csv", "2 rows"]);
    #[cfg(unix)]
    {
        use std::os::unix::fs::PermissionsExt;
        let found = server.lab.path("work").join(path).metadata().unwrap();
        assert_eq!(found.permissions().mode() & 0o077, 0);
    }
}

#[test]
fn a_stopped_workbenchs_leftovers_are_cleared_and_a_running_ones_work_is_not() {
    let mut first = Server::start();
    let mine = ["work/.tmpmine/thesis.txt", "work/0009-mine.toml"]
        .map(|name| first.lab.write(name, "mine"));
    std::fs::create_dir(first.lab.path("work/0009-mine")).unwrap();
    first.post_text("/start", "base = 'pool-size'\nruns = 500_000\npool.size = 20_000");
    let checkpoint = first.lab.path("work/0010-household.partial/checkpoint");
    while !checkpoint.exists() {
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    first.lab.write("work/.tmpAbc123/household.partial/tontina.lock", "");
    drop(Server::start_by(first.lab.command(&SERVE), Lab::new()));
    assert_eq!(first.entries("work"), 7);

    first.child.kill().unwrap();
    first.child.wait().unwrap();
    drop(Server::start_by(first.lab.command(&SERVE), Lab::new()));
    assert_eq!(first.entries("work"), 3);
    assert!(mine.iter().all(|path| std::path::Path::new(path).exists()));
}
