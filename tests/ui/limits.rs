use recognizer::Recognizer;

#[derive(Recognizer)]
enum NfaStates {
    #[regex("[a-z]+")]
    Innocent,
    #[regex("((a{900}){900}){900}")]
    Guilty,
}

#[derive(Recognizer)]
#[recognizer(limits(dfa_states = 1000))]
enum DfaStates {
    #[regex("[a-z]+")]
    Innocent,
    #[regex("[ab]*a[ab]{40}")]
    Guilty,
    #[regex("[0-9]{60}")]
    Long,
}

#[derive(Recognizer)]
#[recognizer(limits(dfa_steps = 1000))]
#[regex("(a?){100}")]
struct DfaSteps;

#[derive(Recognizer)]
#[recognizer(limits(nesting = 3))]
#[regex("((((a))))")]
struct Nesting;

#[derive(Recognizer)]
#[recognizer(limits(pattern_bytes = 100))]
#[recognizer(subpattern a = "aaaa", subpattern b = "(?&a)(?&a)(?&a)")]
#[regex("(?&b)(?&b)(?&b)")]
struct PatternBytes;

#[derive(Recognizer)]
#[recognizer(limits(analysis_steps = 10))]
enum AnalysisSteps {
    #[regex("[a-c]")]
    Narrow,
    #[regex("[a-z]")]
    Wide,
}

fn main() {}
