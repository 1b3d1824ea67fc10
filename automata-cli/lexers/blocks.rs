use recognizer::Recognizer;

#[derive(Recognizer)]
#[recognizer(skip " +")]
enum Token {
    #[regex("[0-9]+")]
    Number,
    #[nested("begin", "end", ignore(case))]
    Block,
}
