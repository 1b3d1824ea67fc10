//! Prints the native report on each file that is named.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut report = String::new();
    for path in std::env::args_os().skip(1) {
        wasm_lexers::report(&std::fs::read_to_string(path)?, &mut report)?;
    }
    print!("{report}");
    Ok(())
}
