//! The `cratefort` command.

fn main() -> std::process::ExitCode {
    cratefort::main(std::env::args_os())
}
