//! The cases: one or more for each shortcut's edge, and for each cause that `automata explain` names.

use bench_grammars::languages::{ASCII_NAME, SQL_KEYWORDS, XID_NAME};

use crate::Case;

const KEYWORDS: &str = "False None True and as assert async await break class continue def del \
    elif else except finally for from global if import in is lambda nonlocal not or pass raise \
    return try while with yield";
const LONG_KEYWORDS: &str = "maximum_combined_texture_image_units maximum_combined_texture_levels_used \
    current_transform_group_for_user_defined_type default_transaction_isolation_level \
    idle_in_transaction_session_timeout_in_milliseconds";
const NAMES: &str = "x i self value index count result name data other_name buffer_length n";
const NUMBER: &str = r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?";
const TEMPLATE_TEXT: &[&str] = &["Dear ", "a{{b ", "hello there, ", "{", "and so on. ", "x"];

pub fn all() -> Vec<Case> {
    [keywords(), rewinds(), runs(), large(), conditions()]
        .into_iter()
        .flatten()
        .collect()
}

/// Python's keywords and names.
fn python(name: &'static str, label: &'static str) -> Case {
    Case::new(name, label).tokens(KEYWORDS).regex(ASCII_NAME)
}

fn keywords() -> Vec<Case> {
    let sql = Vec::from_iter(SQL_KEYWORDS.split_whitespace().step_by(12)).join(" ");
    vec![
        python("names", "keywords and names").on(KEYWORDS).on(NAMES),
        python("partial", "the same in a partial lexer")
            .partial()
            .on(KEYWORDS)
            .on(NAMES),
        python("near_keywords", "names that are nearly keywords")
            .on("Fals Nonez an asserts whil witha yiel i de classy fro"),
        python("letters", "names of one letter").on("a b i n x y"),
        python("long", "keywords of 35 to 51 bytes")
            .tokens(LONG_KEYWORDS)
            .on(LONG_KEYWORDS),
        python("near_long", "names that are nearly those")
            .tokens(LONG_KEYWORDS)
            .on("maximum_combined_texture_image_unit default_transaction_isolation_levels")
            .on("current_transform_group_for_user_defined_typo"),
        python("cases", "keywords that differ only in case")
            .tokens("true TRUE false FALSE")
            .caseless("select where")
            .on("true True TRUE false False FALSE select SELECT Where"),
        python(
            "long_cases",
            "the same, beside a long one that ignores case",
        )
        .tokens("true TRUE false FALSE")
        .caseless("procedure")
        .on("true True TRUE false False FALSE procedure Procedure"),
        python("prefixes", "strings with prefixes")
            .regex("([rRuUbBfF]|[rR][bBfF]|[bBfF][rR])?'[^']*'")
            .on("b f b'abc'"),
        python("two_words", "keywords of two words")
            .regex("not +in")
            .regex("is +not")
            .on("not is in x"),
        python("bangs", "names that may end in `!` or `?`")
            .regex("[a-z_]+[!?]")
            .tokens("!= ?")
            .on("if! empty? not x!= ?"),
        Case::new("unicode", "keywords and Unicode names")
            .tokens(KEYWORDS)
            .regex(XID_NAME)
            .on("größe 名前 if имя é while δ"),
        Case::new(
            "caseless",
            "keywords that ignore case, before non-ASCII signs",
        )
        .caseless(&sql)
        .regex(ASCII_NAME)
        .tokens("→ ≤")
        .on("a→ → x≤y ≤ name→other"),
        Case::new("folds", "keywords spelt with `ſ` or the Kelvin sign")
            .caseless("select insert like key")
            .regex(ASCII_NAME)
            .on("ſelect inſert li\u{212A}e \u{212A}ey")
            .in_tables(),
        Case::new("bounded", r"keywords between `(?-u:\b)`, after digits")
            .each(KEYWORDS, |word| format!(r#"regex(r"{word}(?-u:\b)")"#))
            .regex(ASCII_NAME)
            .regex("[0-9]+")
            .on("1if 2else 3x or 40 for"),
    ]
}

fn rewinds() -> Vec<Case> {
    let label = "[a-z]+(-[a-z]+)*";
    let long_link = format!("[{}] ", "some words of a title ".repeat(6));
    vec![
        Case::new("lists", "labels, lists of them, `:` and `->`")
            .tokens(": -> if else while")
            .regex(label)
            .regex(&format!("{label}(:{label})+"))
            .on("key: a-> a-x:"),
        Case::new("numbers", "numbers before `.`, `..` and `e`")
            .tokens(". .. + -")
            .regex(NUMBER)
            .regex(ASCII_NAME)
            .on("1. 1..2 1.5e 12e+ 3.x 7"),
        Case::new("operators", "operators that stop short of longer ones")
            .tokens(". ... < <<= <!-- - --> ! = ==> ===")
            .on(".. << <!- -- == ... <!--"),
        Case::new("lifetimes", "lifetimes beside characters")
            .regex("'[a-z]+")
            .regex(r"'([^'\\]|\\.)'")
            .tokens("' , +")
            .on(r"'a 'a' 'static '\n' '+, ',"),
        Case::new("dates", "numbers that are nearly dates")
            .regex("[0-9]+")
            .regex("[0-9]{4}-[0-9]{2}-[0-9]{2}(T[0-9]{2}:[0-9]{2})?")
            .tokens("- : T")
            .on("2024-05 2024-05-1 2024-05-17T10: 2024-05-17 17"),
        Case::new("links", "brackets that open no link, 130 bytes on")
            .tokens("[ ]")
            .regex(r"\[[^\]\n]*\]\([^)\n]*\)")
            .regex("[a-z]+")
            .on_exactly(&[&long_link, "[a](b) ", "[some words] "]),
        Case::new("misspelt", "literals that are misspelt")
            .tokens("true false null , [ ]")
            .on("tru fals nul n true, fa"),
        Case::new("unclosed", "strings that the line ends inside")
            .regex(r#""([^"\\\n]|\\.)*""#)
            .on_exactly(&["\"abc\n", "\"a\\\"bcdefg\n", "\"\n", "\"closed\"\n"]),
        Case::new("strays", "text that matches no rule")
            .regex("[a-z]+")
            .on("$ ## é a$ 1"),
        Case::new("word_ends", r"numbers before `(?-u:\b)`, and letters")
            .regex(r"[0-9]+(?-u:\b)")
            .regex("[a-z]+")
            .tokens("+")
            .on("12ab 1+ 345 6x"),
    ]
}

fn runs() -> Vec<Case> {
    let hashes = ["0123456789abcdef", "fedcba9876543210"].map(|digits| digits.repeat(8));
    let indented = ["\n    a", "\n        a", "\n        b", "\n    ;"];
    vec![
        Case::new("escapes", "strings that are mostly escapes")
            .regex(r#""([^"\\]|\\["\\nt]|\\u[0-9a-f]{4})*""#)
            .on(r#""\n\t\\" "\u00e9\u4e2d" "" "\"a\"""#),
        Case::new("stars", "comments full of stars")
            .tokens("/ *")
            .regex(r"/\*[^*]*\*+([^/*][^*]*\*+)*/")
            .on("/**/ /***/ /*a*b**/ / /*****x*****/"),
        Case::new("digits", "numbers of one digit")
            .tokens(",")
            .regex(NUMBER)
            .on_exactly(&["1,", "2,", "0,", "10,"]),
        Case::new("indented", "regular indentation")
            .tokens(";")
            .regex("[a-z]+")
            .on_exactly(&indented),
        Case::new("comments", "short comments that are skipped")
            .settings(r##"skip r"[ \n]+", skip r"#[ -~]*""##)
            .regex("[a-z]+")
            .on_exactly(&["#\n", "# a\n", "x ", "## b c\n"]),
        Case::new("hashes", "exactly 128 hexadecimal digits")
            .regex("[0-9a-f]{128}")
            .tokens(",")
            .on(&hashes.join(" "))
            .on(","),
        Case::new("spaces", r"non-ASCII blanks under `\s+`")
            .settings(r#"skip r"\s+""#)
            .regex("[a-z]+")
            .on_exactly(&["a\u{a0}", "bc\u{3000}", "d \u{2003}", "e "]),
        Case::new("tangled", "a loop with several ways in")
            .regex("(ab|ba|c)+d?")
            .on("abba cabd bac c ababab"),
    ]
}

fn large() -> Vec<Case> {
    let some = Vec::from_iter(SQL_KEYWORDS.split_whitespace().step_by(2)).join(" ");
    vec![
        Case::new("no_names", "250 keywords and no rule for names")
            .tokens(&some)
            .on(&some),
        Case::new("beside_large", "small rules beside one of 512 states")
            .regex("[ab]*a[ab]{8}")
            .regex("[0-9]+")
            .regex(r#""[^"]*""#)
            .on(r#"12 "text" 3 "some-longer-text""#),
        Case::new("large", "the rule of 1,024 states itself")
            .regex("[ab]*a[ab]{9}")
            .on("aabbabababb babaabbbbaba abbbbbbbbb bbbaaaabbbaab")
            .in_tables(),
        Case::new("bytes", "Unicode names over bytes")
            .over_bytes()
            .tokens("if while")
            .regex(r"\p{L}\w*")
            .on("größe 名前 if имя é while δ"),
    ]
}

/// logos has no lookaround and no `when`, so each of these is held to a grammar without it.
fn conditions() -> Vec<Case> {
    let template = |name, label, text| {
        (Case::new(name, label).settings("").tokens("{"))
            .regex(text)
            .on_exactly(TEMPLATE_TEXT)
    };
    let fields = |name, label| {
        python(name, label)
            .tokens(". (")
            .on("a.b x.if self.value if f(")
    };
    vec![
        template("template", "a template's text", r"([^{\\]|\{\{|\\[^{])+"),
        template(
            "rare_branch",
            "the same, with a lookahead in a rare branch",
            r"([^{\\]|\{\{|\\[^{]|\\(?=\{))+",
        )
        .against("template"),
        template(
            "rare_far_branch",
            "the same, with one that reads two characters",
            r"([^{\\]|\{\{|\\[^{]|\\(?=\{[a-z]))+",
        )
        .against("template"),
        fields("fields", "names, dots and calls"),
        fields("behind", "the same, with a rule for a name after a dot")
            .rule(r#"regex(r"(?<=\.)[a-z]+", priority = 99)"#)
            .against("fields"),
        fields("calls", "the same, with a rule for a name before `(`")
            .rule(r#"regex("[a-z]+", followed_by = r" *\(", priority = 3)"#)
            .against("fields"),
        fields(
            "refused",
            "the same, with a longer match that a `when` refuses",
        )
        .rule(r#"regex(r"[a-z]+\.[a-z]+", when = |lex| lex.span().start == 1)"#)
        .against("fields"),
    ]
}
