//! One checked newtype, read from the command line by clap and from JSON by serde.
//!
//! ```sh
//! echo '{"owner": "ada-l"}' | cargo run -p validator-examples -- --user grace
//! ```

use std::process::ExitCode;

use clap::Parser;
use recognizer::{Mismatch, Recognizer};
use serde::Deserialize;

/// Lower-case words with single hyphens between, of 3 to 20 characters in all.
#[derive(Recognizer, Deserialize, Clone)]
#[recognizer(from_str)]
#[regex("^(?=.{3,20}$)[a-z0-9]+(-[a-z0-9]+)*$", except = "admin|root")]
#[serde(try_from = "String")]
struct UserName(String);

/// Says whether a user owns the project that standard input describes.
#[derive(Parser)]
struct Arguments {
    // Without `value_parser`, clap uses `FromStr` and shows the error in one line.
    #[arg(long, value_parser = user_name)]
    user: UserName,
}

#[derive(Deserialize)]
struct Project {
    owner: UserName,
}

fn user_name(text: &str) -> Result<UserName, String> {
    text.parse().map_err(|error| pointing_at(text, error))
}

/// The error over its text, with a caret under the character to blame.
fn pointing_at(text: &str, error: Mismatch) -> String {
    let indent = " ".repeat(text[..error.offset()].chars().count());
    format!("{error}\n  {text}\n  {indent}^")
}

fn main() -> ExitCode {
    let Arguments { user } = Arguments::parse();
    match serde_json::from_reader(std::io::stdin()) {
        Ok(Project { owner }) => {
            println!(
                "{} is {}the owner",
                user.0,
                if user.0 == owner.0 { "" } else { "not " }
            );
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
