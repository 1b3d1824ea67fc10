//! `automata lex --html`.

use std::process::Command;

use crate::lex::saved;
use crate::support::automata;

const SOURCE: &str = r##"#[derive(Recognizer)] #[recognizer(modes(Only), skip r"\s")]
enum T { #[regex(r#"[^\s?]+|"><script>alert\(1\)</script>"#)] Word }"##;
const TEXT: &str = "\n</pre><script>alert(1)</script> &lt;\"é\r\n? \x1B";

fn page(name: &str) -> String {
    let (source, text) = (
        saved(&format!("{name}.rs"), SOURCE),
        saved(&format!("{name}&.txt"), TEXT),
    );
    let outcome = automata(&format!("lex {source} {text} --html"));
    assert_eq!((outcome.status, &*outcome.error), (1, ""));
    outcome.out
}

#[test]
fn the_users_text_stays_text() {
    let page = page("text");
    for absent in ["<script", "http:", "https:", "url(", "\x1B", "&.txt"] {
        assert!(!page.contains(absent), "{absent}");
    }
    assert!(
        page.contains("title=\"Word · 2:1, bytes 1..32 · mode Only · regex "),
        "{page}"
    );
    assert_eq!(page.matches("class=\"error\"").count(), 1);
}

#[test]
fn a_text_too_large_for_a_page_is_refused() {
    let outcome = automata("lex lexers/settings.rs --text 'on on' --html --max-page-bytes 4");
    assert_eq!((outcome.status, &*outcome.out), (2, ""));
    assert!(outcome.error.contains("limit of 4") && outcome.error.contains("--json"));
}

/// The page forbids scripts, so a frame around it does the looking.
#[test]
#[ignore = "needs Chromium"]
fn a_browser_shows_the_text_and_the_rule_in_focus() {
    saved("shown.html", page("browser"));
    let frame = saved(
        "frame.html",
        r#"<meta charset="utf-8"><iframe src="shown.html" onload="
            const page = this.contentDocument, error = page.querySelector('.error');
            error.focus();
            const tip = this.contentWindow.getComputedStyle(error, '::after').content;
            const text = encodeURIComponent(page.querySelector('code').textContent);
            document.body.append(`${text} ${tip} ${page.scripts.length}`);
        "></iframe>"#,
    );
    let output = Command::new("chromium")
        .args([
            "--headless",
            "--no-sandbox",
            "--allow-file-access-from-files",
            "--dump-dom",
        ])
        .args([
            "--disable-background-networking",
            "--host-resolver-rules=MAP * ~NOTFOUND",
        ])
        .arg(frame.trim_matches('\''))
        .output()
        .unwrap();
    let shown = String::from_utf8(output.stdout).unwrap();
    let text = "%0A%3C%2Fpre%3E%3Cscript%3Ealert(1)%3C%2Fscript%3E%20%26lt%3B%22%C3%A9%0D%0A%3F%20%5Cu%7B1b%7D";
    let tip = "error: no token matches the text · 3:1, bytes 42..43 · mode Only";
    assert!(shown.contains(&format!("{text} \"{tip}\" 0")), "{shown}");
}
