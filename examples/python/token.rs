//! The tokens of Python 3.12.
//!
//! The stack of modes holds all that is open: `Code` for a bracket, the quotes of an f-string, `Hole`
//! for its `{`, and a `Spec` after the hole's `:`. So a line end outside them all ends a statement.

use recognizer::{LexErrorKind, Lexer, Recognizer};

/// For each open f-string, whether it is raw.
type Rawness = Vec<bool>;

#[rustfmt::skip]
#[derive(Recognizer, Clone, Copy, Debug, PartialEq)]
#[recognizer(literals, extras = Rawness, skip r"[ \t\f]+", skip r"\\(?&line_end)")]
#[recognizer(modes(
    Code, Hole: Code,
    Single, Double, LongSingle, LongDouble,
    SingleSpec, DoubleSpec, LongSingleSpec, LongDoubleSpec,
))]
// CPython allows 200 brackets and 150 f-strings at once.
#[recognizer(limits(mode_depth = 352))]
#[recognizer(
    subpattern line_end = r"\r\n?|\n",
    subpattern digits = "[0-9](_?[0-9])*",
    subpattern exponent = "[eE][+-]?(?&digits)",
    subpattern float = r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)",
    subpattern prefix = "(?i-u:[rub]|rb|br)?",
    subpattern escape = r"\\(\r\n|(?s:.))",
    subpattern f_prefix = "(?i-u:f|rf|fr)",
    // A backslash does not escape a brace, and `\N{` has rules of its own.
    subpattern f_escape = r"\\(\r\n|[^{}N]|N(?!\{)|(?=[{}]))",
    subpattern braces = r"\{\{|\}\}",
    subpattern single = r"[^{}\\'\r\n]|(?&f_escape)",
    subpattern double = r#"[^{}\\"\r\n]|(?&f_escape)"#,
    subpattern long_single = r"[^{}\\']|'(?!'')|(?&f_escape)",
    subpattern long_double = r#"[^{}\\"]|"(?!"")|(?&f_escape)"#,
)]
pub enum Token {
    /// The soft keywords, such as `match` and `type`, are names.
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex("[1-9](_?[0-9])*|0(_?0)*")]
    #[regex("0([xX](_?[0-9a-fA-F])+|[oO](_?[0-7])+|[bB](_?[01])+)")]
    Integer,
    /// As in `007`, which Python refuses.
    #[regex("0(_?0)*_?[1-9](_?[0-9])*")]
    LeadingZero,
    #[regex("(?&float)")]
    Float,
    #[regex("((?&float)|(?&digits))[jJ]")]
    Imaginary,

    #[regex(r"(?&prefix)'([^'\\\r\n]|(?&escape))*'", unfinished = OpenString)]
    #[regex(r#"(?&prefix)"([^"\\\r\n]|(?&escape))*""#, unfinished = OpenString)]
    #[regex(r"(?&prefix)'''([^\\]|(?&escape))*?'''", unfinished = OpenLongString)]
    #[regex(r#"(?&prefix)"""([^\\]|(?&escape))*?""""#, unfinished = OpenLongString)]
    String,
    /// A string that its line ends in.
    OpenString,
    /// A string in triple quotes that the input ends in.
    OpenLongString,

    #[regex("(?&f_prefix)'", open_f_string, push = Single)]
    #[regex("(?&f_prefix)\"", open_f_string, push = Double)]
    #[regex("(?&f_prefix)'''", open_f_string, push = LongSingle)]
    #[regex("(?&f_prefix)\"\"\"", open_f_string, push = LongDouble)]
    FStringStart,
    #[regex("((?&single)|(?&braces))+", mode = Single)]
    #[regex("((?&double)|(?&braces))+", mode = Double)]
    #[regex("((?&long_single)|(?&braces))+", mode = LongSingle)]
    #[regex("((?&long_double)|(?&braces))+", mode = LongDouble)]
    #[regex("(?&single)+", mode = SingleSpec)]
    #[regex("(?&double)+", mode = DoubleSpec)]
    #[regex("(?&long_single)+", mode = LongSingleSpec)]
    #[regex("(?&long_double)+", mode = LongDoubleSpec)]
    #[regex(r"\\N\{[\w -]*\}|\\N(?=\{)", when = is_named_escape_or_raw, mode(
        Single, Double, LongSingle, LongDouble,
        SingleSpec, DoubleSpec, LongSingleSpec, LongDoubleSpec,
    ))]
    FStringMiddle,
    #[token("'", close_f_string, mode = Single, pop)]
    #[token("\"", close_f_string, mode = Double, pop)]
    #[token("'''", close_f_string, mode = LongSingle, pop)]
    #[token("\"\"\"", close_f_string, mode = LongDouble, pop)]
    FStringEnd,
    /// Has no text, and stands where the line or the input ends inside an f-string.
    #[regex("(?&line_end)", abandon_f_string, mode(Single, Double), pop)]
    OpenFString,

    #[token("(", push = Code)]
    LeftParen,
    #[token(")", pop, not_mode = Hole)]
    RightParen,
    #[token("[", push = Code)]
    LeftBracket,
    #[token("]", pop, not_mode = Hole)]
    RightBracket,
    #[token("{", push = Code)]
    #[token("{", push = Hole, mode(
        Single, Double, LongSingle, LongDouble,
        SingleSpec, DoubleSpec, LongSingleSpec, LongDoubleSpec,
    ))]
    LeftBrace,
    #[token("}", pop, mode(Code, SingleSpec, DoubleSpec, LongSingleSpec, LongDoubleSpec))]
    RightBrace,
    #[token(":")]
    #[token(":", open_spec, mode = Hole, pop)]
    Colon,
    /// In `f"{x:=3}"` the colon starts the format.
    #[token(":=", not_mode = Hole)]
    ColonEqual,
    #[token("!", mode = Hole)]
    Exclamation,

    #[token("+")] Plus,
    #[token("+=")] PlusEqual,
    #[token("-")] Minus,
    #[token("-=")] MinusEqual,
    #[token("*")] Star,
    #[token("*=")] StarEqual,
    #[token("/")] Slash,
    #[token("/=")] SlashEqual,
    #[token("%")] Percent,
    #[token("%=")] PercentEqual,
    #[token("@")] At,
    #[token("@=")] AtEqual,
    #[token("&")] Ampersand,
    #[token("&=")] AmpersandEqual,
    #[token("|")] Bar,
    #[token("|=")] BarEqual,
    #[token("^")] Caret,
    #[token("^=")] CaretEqual,
    #[token("**")] DoubleStar,
    #[token("**=")] DoubleStarEqual,
    #[token("//")] DoubleSlash,
    #[token("//=")] DoubleSlashEqual,
    #[token("<<")] LeftShift,
    #[token("<<=")] LeftShiftEqual,
    #[token(">>")] RightShift,
    #[token(">>=")] RightShiftEqual,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual,
    #[token("==")] DoubleEqual,
    #[token("!=")] NotEqual,
    #[token("=")] Equal,
    #[token("~")] Tilde,
    #[token("->")] Arrow,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token(",")] Comma,
    #[token(";")] Semicolon,

    #[token("False")] False,
    #[token("None")] None,
    #[token("True")] True,
    #[token("and")] And,
    #[token("as")] As,
    #[token("assert")] Assert,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("class")] Class,
    #[token("continue")] Continue,
    #[token("def")] Def,
    #[token("del")] Del,
    #[token("elif")] Elif,
    #[token("else")] Else,
    #[token("except")] Except,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("from")] From,
    #[token("global")] Global,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("is")] Is,
    #[token("lambda")] Lambda,
    #[token("nonlocal")] Nonlocal,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("pass")] Pass,
    #[token("raise")] Raise,
    #[token("return")] Return,
    #[token("try")] Try,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,

    #[regex(r"#[^\r\n]*")]
    Comment,
    /// The end of a statement's line.
    #[regex("(?&line_end)")]
    #[regex("(?&line_end)", mode(SingleSpec, DoubleSpec), switch = Hole)]
    Newline,
    #[eof]
    End,

    // No rule gives these; `Layout` does.
    /// A line end that ends no statement.
    LineBreak,
    Indent,
    Dedent,
}

fn open_f_string(lexer: &mut Lexer<Token>) {
    lexer.extras.push(lexer.slice().contains(['r', 'R']));
}

fn close_f_string(lexer: &mut Lexer<Token>) {
    lexer.extras.pop();
}

/// Leaves the line end to the code around the f-string.
fn abandon_f_string(lexer: &mut Lexer<Token>) {
    close_f_string(lexer);
    lexer.truncate(0);
}

/// `\N{DASH}` is one character. In a raw f-string it is `\N` and a hole.
fn is_named_escape_or_raw(lexer: &Lexer<Token>) -> bool {
    lexer.extras.last() == Some(&(lexer.slice() == r"\N"))
}

/// With the hole popped, the mode tells which quotes its format lies in.
fn open_spec(lexer: &mut Lexer<Token>) -> Result<(), LexErrorKind> {
    lexer.push_mode(match lexer.mode() {
        TokenMode::Single => TokenMode::SingleSpec,
        TokenMode::Double => TokenMode::DoubleSpec,
        TokenMode::LongSingle => TokenMode::LongSingleSpec,
        TokenMode::LongDouble => TokenMode::LongDoubleSpec,
        outer_spec => outer_spec,
    })
}
