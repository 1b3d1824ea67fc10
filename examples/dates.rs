//! Checks that each line is a date of the Gregorian calendar, with a recognizer. Blank lines and
//! blanks around a date are let through.
//!
//! ```sh
//! printf '2024-02-29\n2023-02-29\n' | cargo run --example dates
//! ```

mod support;

use recognizer::Recognizer;

/// Several patterns on a struct are a union.
#[derive(Recognizer)]
#[recognizer(subpattern fourth = "[02468][048]|[13579][26]")]
#[regex(
    "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])",
    except = "....-(02-(29|30)|(0[2469]|11)-31)"
)]
#[regex("[0-9]{2}(?&fourth)-02-29", except = "..00.*")]
#[regex("(?&fourth)00-02-29")]
struct Date;

fn main() -> std::process::ExitCode {
    support::run(|text, output| {
        let mut line_start = 0;
        for (line, number) in text.split_inclusive('\n').zip(1..) {
            let (date, indent) = (
                line.trim_ascii(),
                line.len() - line.trim_ascii_start().len(),
            );
            let (at, start) = ((number, indent + 1), line_start + indent);
            if Date::is_match(date) {
                output.token(format_args!("Date"), || {
                    (at, start..start + date.len(), date)
                })?;
            } else if !date.is_empty() {
                output.error("not a calendar date in the form YYYY-MM-DD", at, date)?;
            }
            line_start += line.len();
        }
        Ok(())
    })
}
