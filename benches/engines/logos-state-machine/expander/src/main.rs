//! Prints the enum in the given file, and the impl that `#[derive(Logos)]` makes of it.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("usage: expander FILE")?;
    let source = std::fs::read_to_string(path)?;
    println!("{}", logos_codegen::strip_attributes(source.parse()?));
    println!("{}", logos_codegen::generate(source.parse()?));
    Ok(())
}
