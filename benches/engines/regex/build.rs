use bench_grammars::{Record, modules};

fn main() {
    for (file, engine) in [("regex.rs", "Regex"), ("dense_dfa.rs", "DenseDfa")] {
        modules::write_recognizers(file, |pattern| {
            format!(
                "use std::sync::LazyLock;
static BUILT: LazyLock<crate::{engine}> = LazyLock::new(|| crate::{engine}::new({:?}));
fn matcher() -> impl Fn(&str) -> bool {{
    let built = &*BUILT;
    |text| built.is_match(text)
}}",
                pattern.regex
            )
        });
    }
    modules::write_parsers("captures.rs", |record, fields| {
        let find = "let found = regex.captures(text)?;
let group = |index| found.get(index).map(|group| group.as_str());";
        parser(record, fields, "", find)
    });
    modules::write_parsers("captures_read.rs", |record, fields| {
        let find = "regex.captures_read(&mut found, text)?;
let group = |index| found.get(index).map(|(start, end)| &text[start..end]);";
        parser(
            record,
            fields,
            "let mut found = regex.capture_locations();",
            find,
        )
    });
}

/// `find` defines `group`, which takes a group by number: faster than by name.
fn parser(record: &Record, fields: &str, setup: &str, find: &str) -> String {
    let value = |(&(name, ty), index): (&(&str, &str), usize)| match ty {
        _ if ty.starts_with('&') => format!("{name}: group({index})?, "),
        _ if ty.starts_with("Option") => {
            format!("{name}: group({index}).map(str::parse).transpose().ok()?, ")
        }
        _ => format!("{name}: group({index})?.parse().ok()?, "),
    };
    let values: String = record.fields.iter().zip(1..).map(value).collect();
    format!(
        "use std::sync::LazyLock;
static BUILT: LazyLock<crate::Regex> = LazyLock::new(|| crate::Regex::new({:?}));
{fields}
fn parser() -> impl FnMut(&str) -> Option<Fields> {{
    let regex = &BUILT.0;
    {setup}
    move |text| {{ {find} Some(Fields {{ {values}}}) }}
}}",
        record.regex
    )
}
