use recognizer::Recognizer;

#[derive(Recognizer)]
#[recognizer(skip r"\s+", skip "#.*", subpattern digits = "[0-9]+")]
enum Token {
    #[token("on")]
    On,
    #[token("=")]
    Equals,
    #[regex("[a-z_]+")]
    Name,
    #[regex(r"(?&digits)(\.(?&digits))?", not_followed_by = "[a-z]")]
    Number,
    #[regex(r#""[^"\n]*""#)]
    Text,
}
