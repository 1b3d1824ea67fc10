//! The tokens of ECMAScript 2025, as a script has them.

use recognizer::{LexErrorKind, Lexer, Recognizer};

const LINE_ENDS: [char; 4] = ['\n', '\r', '\u{2028}', '\u{2029}'];

#[rustfmt::skip]
#[derive(Recognizer, Clone, Copy, Debug, PartialEq)]
// No rule enters the last two modes: only `Tokens` knows when they apply.
#[recognizer(modes(Code, Regex, Template), display)]
// Whether no token has come yet on this line.
#[recognizer(extras = bool)]
#[recognizer(skip r"[ \t]+", skip r"[\v\f\u{feff}\p{Zs}--[ ]]")]
#[recognizer(
    subpattern eol = r"[\n\r\u{2028}\u{2029}]",
    subpattern hex = "[0-9a-fA-F]",
    subpattern unicode = r"\\u((?&hex){4}|\{0*(10(?&hex){4}|(?&hex){1,5})\})",
    subpattern escape = r"\\([^xu]|\r\n|x(?&hex){2})|(?&unicode)",
    subpattern start = r"[\p{ID_Start}$_]",
    subpattern part = r"[\p{ID_Continue}$\u{200c}\u{200d}]",
    subpattern escaped_name = "((?&start)|(?&unicode))((?&part)|(?&unicode))*",
    subpattern digits = "[0-9](_?[0-9])*",
    subpattern whole = "0|[1-9](_?[0-9])*",
    subpattern radix = "0([xX](?&hex)(_?(?&hex))*|[oO][0-7](_?[0-7])*|[bB][01](_?[01])*)",
    subpattern mantissa = r"((?&whole)|0[0-9]*[89][0-9]*)(\.(?&digits)?)?|\.(?&digits)",
    subpattern number = "(?&mantissa)([eE][+-]?(?&digits))?|(?&radix)|0[0-7]+",
    // A tagged template may hold any escape, so only a parser can refuse one.
    subpattern text = r"([^`\\$]|\\(?s:.)|\$(?!\{))*",
    subpattern quoted = r"\\[^(?&eol)]",
    subpattern class = r"\[([^\]\\(?&eol)]|(?&quoted))*\]"
)]
pub enum Token {
    #[regex(r"(?&eol)[ \t\n\r]*")]
    LineEnd,
    #[regex(r"(//|<!--|\A#!)[^(?&eol)]*")]
    #[regex(r"/\*[^(?&eol)]*?\*/", priority = 9)]
    // Elsewhere it is `--` and `>`. A refused match is read again, so this one is kept short.
    #[token("-->", rest_of_line, when = |lexer| lexer.extras)]
    // Wins only where no `*/` follows.
    #[token("/*", unclosed)]
    Comment,
    /// It counts as a line end too.
    #[regex(r"/\*(?s:.)*?\*/")]
    MultilineComment,

    #[regex("(?&start)(?&part)*")]
    #[regex("(?&escaped_name)", spells_a_name, priority = 1)]
    Name,
    #[regex("#(?&start)(?&part)*")]
    #[regex("#(?&escaped_name)", spells_a_name, priority = 1)]
    PrivateName,
    #[regex("(?&number)")]
    // `3in` and `1_` are errors, not two tokens.
    #[regex("(?&number)(?&part)+", |_| false, priority = 1)]
    Number,
    #[regex("((?&whole)|(?&radix))n")]
    BigInt,
    #[regex(r#""([^"\\\n\r]|(?&escape))*"|'([^'\\\n\r]|(?&escape))*'"#)]
    String,
    #[regex(r"/([^/\[\\(?&eol)]|(?&quoted)|(?&class))+/(?&part)*", mode = Regex, switch = Code)]
    Regex,
    #[regex("`(?&text)`")]
    Template,
    #[regex(r"`(?&text)\$\{")]
    TemplateHead,
    #[regex(r"\}(?&text)\$\{", mode = Template, switch = Code)]
    TemplateMiddle,
    #[regex(r"\}(?&text)`", mode = Template, switch = Code)]
    TemplateTail,

    #[token("break")] Break,           #[token("case")] Case,
    #[token("catch")] Catch,           #[token("class")] Class,
    #[token("const")] Const,           #[token("continue")] Continue,
    #[token("debugger")] Debugger,     #[token("default")] Default,
    #[token("delete")] Delete,         #[token("do")] Do,
    #[token("else")] Else,             #[token("enum")] Enum,
    #[token("export")] Export,         #[token("extends")] Extends,
    #[token("false")] False,           #[token("finally")] Finally,
    #[token("for")] For,               #[token("function")] Function,
    #[token("if")] If,                 #[token("import")] Import,
    #[token("in")] In,                 #[token("instanceof")] Instanceof,
    #[token("new")] New,               #[token("null")] Null,
    #[token("return")] Return,         #[token("super")] Super,
    #[token("switch")] Switch,         #[token("this")] This,
    #[token("throw")] Throw,           #[token("true")] True,
    #[token("try")] Try,               #[token("typeof")] Typeof,
    #[token("var")] Var,               #[token("void")] Void,
    #[token("while")] While,           #[token("with")] With,

    // These can be names too.
    #[token("async")] Async, #[token("await")] Await,
    #[token("of")] Of,       #[token("yield")] Yield,

    // `a?.5:1` is a conditional.
    #[token("?.", not_followed_by = "[0-9]")]
    QuestionDot,
    #[token("(")] OpenParen,        #[token(")")] CloseParen,
    #[token("[")] OpenBracket,      #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,        #[token("}")] CloseBrace,
    #[token(";")] Semicolon,        #[token(",")] Comma,
    #[token(".")] Dot,              #[token("...")] Ellipsis,
    #[token("?")] Question,         #[token(":")] Colon,
    #[token("=>")] Arrow,           #[token("=")] Assign,
    #[token("!")] Not,              #[token("~")] Tilde,
    #[token("++")] Increment,       #[token("--")] Decrement,
    #[token("==")] Equal,           #[token("!=")] NotEqual,
    #[token("===")] StrictEqual,    #[token("!==")] StrictNotEqual,
    #[token("<")] Less,             #[token("<=")] LessEqual,
    #[token(">")] Greater,          #[token(">=")] GreaterEqual,

    #[token("+")] Plus,               #[token("+=")] PlusAssign,
    #[token("-")] Minus,              #[token("-=")] MinusAssign,
    #[token("*")] Star,               #[token("*=")] StarAssign,
    #[token("/")] Slash,              #[token("/=")] SlashAssign,
    #[token("%")] Percent,            #[token("%=")] PercentAssign,
    #[token("**")] Power,             #[token("**=")] PowerAssign,
    #[token("<<")] ShiftLeft,         #[token("<<=")] ShiftLeftAssign,
    #[token(">>")] ShiftRight,        #[token(">>=")] ShiftRightAssign,
    #[token(">>>")] ZeroShift,        #[token(">>>=")] ZeroShiftAssign,
    #[token("&")] BitAnd,             #[token("&=")] BitAndAssign,
    #[token("|")] BitOr,              #[token("|=")] BitOrAssign,
    #[token("^")] BitXor,             #[token("^=")] BitXorAssign,
    #[token("&&")] And,               #[token("&&=")] AndAssign,
    #[token("||")] Or,                #[token("||=")] OrAssign,
    #[token("??")] Coalesce,          #[token("??=")] CoalesceAssign,
}

fn rest_of_line(lexer: &mut Lexer<Token>) {
    let rest = lexer.remainder();
    lexer.bump(rest.find(LINE_ENDS).unwrap_or(rest.len()));
}

fn unclosed(lexer: &mut Lexer<Token>) -> Result<(), LexErrorKind> {
    lexer.bump(lexer.remainder().len());
    Err(LexErrorKind::Unclosed)
}

#[derive(Recognizer)]
#[regex(r"[\p{ID_Start}$_][\p{ID_Continue}$\u{200c}\u{200d}]*")]
struct PlainName;

/// An escape in a name must stand for a character that could be written there.
fn spells_a_name(lexer: &mut Lexer<Token>) -> bool {
    unescape(lexer.slice().trim_start_matches('#')).is_some_and(|name| PlainName::is_match(&name))
}

fn unescape(name: &str) -> Option<String> {
    let mut pieces = name.split("\\u");
    let mut plain = pieces.next()?.to_owned();
    for piece in pieces {
        let (digits, rest) = match piece.strip_prefix('{') {
            Some(braced) => braced.split_once('}')?,
            None => piece.split_at(4),
        };
        plain.push(char::from_u32(u32::from_str_radix(digits, 16).ok()?)?);
        plain.push_str(rest);
    }
    Some(plain)
}
