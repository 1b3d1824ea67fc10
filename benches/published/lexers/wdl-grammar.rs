use logos::Logos;

take!("lexer/v1.rs", "pub enum Token");
take!("lexer/v1.rs", "pub enum SQStringToken");
take!("lexer/v1.rs", "pub enum DQStringToken");
take!("lexer/v1.rs", "pub enum HeredocToken");
take!("lexer/v1.rs", "pub enum BraceCommandToken");

type Lexer<'s> = logos::Lexer<'s, Token>;

/// Its parser morphs the lexer at each string or command, and back at each placeholder in one.
fn drive(text: &str, sink: &mut Sink) {
    code(Token::lexer(text), sink);
}

/// Reads to the end of the input, or of a placeholder.
fn code<'s>(mut lexer: Lexer<'s>, sink: &mut Sink) -> Lexer<'s> {
    let (mut depth, mut is_command) = (0, false);
    while let Some(item) = lexer.next() {
        sink.take(&item, lexer.span());
        match item {
            Ok(Token::Whitespace | Token::Comment) => continue,
            Ok(Token::SingleQuote) => {
                let placeholder = SQStringToken::PlaceholderStart;
                lexer = text(lexer, sink, placeholder, SQStringToken::End);
            }
            Ok(Token::DoubleQuote) => {
                let placeholder = DQStringToken::PlaceholderStart;
                lexer = text(lexer, sink, placeholder, DQStringToken::End);
            }
            Ok(Token::OpenHeredoc) => {
                let placeholder = HeredocToken::TildePlaceholderStart;
                lexer = text(lexer, sink, placeholder, HeredocToken::End);
            }
            Ok(Token::OpenBrace) if is_command => {
                let placeholder = BraceCommandToken::PlaceholderStart;
                lexer = text(lexer, sink, placeholder, BraceCommandToken::End);
            }
            Ok(Token::OpenBrace) => depth += 1,
            Ok(Token::CloseBrace) if depth == 0 => break,
            Ok(Token::CloseBrace) => depth -= 1,
            _ => {}
        }
        is_command = item == Ok(Token::CommandKeyword);
    }
    lexer
}

fn text<'s, T>(lexer: Lexer<'s>, sink: &mut Sink, placeholder: T, end: T) -> Lexer<'s>
where
    T: Logos<'s, Source = str, Error = (), Extras = ()> + PartialEq + std::fmt::Debug,
{
    let mut lexer = lexer.morph::<T>();
    while let Some(item) = lexer.next() {
        sink.take(&item, lexer.span());
        match item {
            Ok(token) if token == end => break,
            Ok(token) if token == placeholder => lexer = code(lexer.morph(), sink).morph(),
            _ => {}
        }
    }
    lexer.morph()
}
