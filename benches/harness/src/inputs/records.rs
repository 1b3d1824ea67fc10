//! The workloads of the captures suite: for each record, many texts, a few of them spoilt.

use super::candidates::{date, fill, generate, spoil};
use super::{pick, random_word};
use anyhow::{Result, bail};
use bench_grammars::RECORDS;
use fastrand::Rng;

pub fn names() -> impl Iterator<Item = &'static str> {
    RECORDS.iter().map(|record| record.name)
}

pub fn load(record: &str) -> Result<Vec<String>> {
    let valid: fn(&mut Rng) -> String = match record {
        "ymd" | "ymd_unicode" => date,
        "log" | "log_unicode" => log_line,
        "ambiguous" => snake_case,
        _ => bail!("no texts for the record `{record}`"),
    };
    Ok(generate(|random| match (valid(random), random.u8(..20)) {
        (text, 0) => spoil(random, text),
        (text, _) => text,
    }))
}

/// In the combined format of Apache and nginx.
fn log_line(random: &mut Rng) -> String {
    let ip = [(); 4].map(|()| random.u8(..).to_string()).join(".");
    let user = fill(random, &["-", "-", "-", "w"]);
    let (day, month) = (random.u8(1..=28), pick(random, &["Jan", "May", "Oct"]));
    let clock = [24, 60, 60].map(|end| format!("{:02}", random.u8(..end)));
    let time = format!("{day:02}/{month}/2025:{} +0000", clock.join(":"));
    let method = pick(random, &["GET", "GET", "GET", "POST", "HEAD", "DELETE"]);
    let path = fill(
        random,
        &["/", "/w", "/w/w.html", "/w/0/w?w=w&w=0", "/w/w/wé.png"],
    );
    let version = pick(random, &["1.0", "1.1", "1.1", "2"]);
    let status = *pick(random, &[200, 200, 200, 301, 304, 404, 500]);
    let size = match status {
        304 => "-".into(),
        _ => (random.u32(..1 << 24) >> random.u8(..20)).to_string(),
    };
    let referer = fill(
        random,
        &["-", "https://w.example/", "https://w.example/w/w?w=0"],
    );
    let agents = [
        "curl/0.0",
        "Mozilla/0 (X11; Linux x86_64) w/0.0 (w, like w) w/0.0.0",
        "w/0 (w)",
    ];
    let agent = fill(random, &agents);
    format!(
        r#"{ip} - {user} [{time}] "{method} {path} HTTP/{version}" {status} {size} "{referer}" "{agent}""#
    )
}

fn snake_case(random: &mut Rng) -> String {
    let words = (0..random.usize(2..=6)).map(|_| random_word(random, 'a'..='z', 2..=9));
    words.collect::<Vec<_>>().join("_")
}
