//! Builds the race of published lexers, and runs it.

fn main() -> anyhow::Result<std::process::ExitCode> {
    race_published::build_and_run()
}
