//! The `tontina` command.

fn main() -> std::process::ExitCode {
    tontina::main()
}
