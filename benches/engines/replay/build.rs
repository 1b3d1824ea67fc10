use bench_grammars::modules;

fn main() {
    modules::write_tokenizers(&modules::grammars(), |_| {
        "pub(crate) use crate::{Replay as Lexer, replay as lexer};".into()
    });
}
