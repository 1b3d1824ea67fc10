use bench_grammars::{derive::Derive, modules};

fn main() {
    modules::write_tokenizers(&modules::grammars(), |grammar| {
        Derive::Logos.lexer_module(&Derive::Logos.token_enum(grammar))
    });
}
