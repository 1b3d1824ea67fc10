//! Generates the LALRPOP parser.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=src/calculator.lalrpop");
    lalrpop::process_src()
}
