use recognizer::Recognizer;

#[derive(Recognizer)]
#[recognizer(extra = u8, colour, source = [u8], "skip")]
#[recognizer(error = (), error = u8, utf8 = "no", crate = 1, diagram = true)]
#[recognizer(skip = " ", subpattern "a", subpattern b = "b", subpattern b = "c")]
#[recognizer(limits(dfa_state = 1, nesting = -1, mode_depth = 0))]
#[recognizer]
enum Settings {
    #[token("a")]
    A,
}

#[derive(Recognizer)]
enum Rules {
    #[token("a", priorty = 3)]
    Misspelt,
    #[token("b", priority = 1, priority = 2)]
    Repeated,
    #[token("c", |_| (), callback = |_| ())]
    TwoCallbacks,
    #[token("d", priority = 1, |_| ())]
    LateCallback,
    #[token("e", 3)]
    NoCallback,
    #[token("f", priority = "high", ignore(ascii_case), allow(dead_code))]
    Values,
    #[token('g')]
    Character,
    #[regex]
    #[regex()]
    #[nested("(")]
    Arguments,
    #[nested("[", "]", except = "a")]
    NestedExcept,
    #[token("h" priority = 3)]
    MissingComma,
}

#[derive(Recognizer)]
#[recognizer(skip " ")]
#[regex("a", priority = 3)]
struct OnStruct;

#[derive(Recognizer)]
#[recognizer(type U = u8)]
enum Lifetimes<'a, 'b> {
    #[token("a")]
    A(&'a str),
    B(&'b str),
}

#[derive(Recognizer)]
#[recognizer(lifetime = 'sorce)]
enum UnknownLifetime<'source> {
    #[token("a")]
    A(&'source str),
}

fn main() {}
