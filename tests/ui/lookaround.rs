//! Patterns from JavaScript and PCRE that do not mean the same here.

use recognizer::Recognizer;

#[derive(Recognizer)]
enum Refused {
    #[regex("(?<=if )[a-z]+")]
    LongLookbehind,
    #[regex("(?>a+)b")]
    Atomic,
    #[regex(r"(?<quote>['`])x\k<quote>")]
    NamedBackreference,
    #[regex("/^abc$/i")]
    Anchored,
    #[regex("x(?=a)b")]
    Impossible,
}

#[derive(Recognizer)]
#[recognizer(subpattern digits = "[0-9]++")]
enum Warned {
    #[regex("a*+b(?&digits)")]
    Possessive,
    #[regex("/[c-z]+/gi")]
    Slashes,
}

#[derive(Recognizer)]
enum Contests {
    #[regex("a(?=[xy])")]
    Left,
    #[regex("a(?=[yz])")]
    Right,
    #[regex("b(?=x)", priority = 9)]
    Wide,
    #[regex("b(?=xy)")]
    Hidden,
}

#[derive(Recognizer)]
#[recognizer(utf8 = false)]
enum Mixed {
    #[regex(r"(?<=é)a")]
    Character,
    #[regex(br"(?<=\xFF)b")]
    Byte,
}

fn main() {}
