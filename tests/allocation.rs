//! Lexing allocates nothing, and a stream's memory does not grow with its input.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

use recognizer::{Feed, Recognizer, Stream};

thread_local! {
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: it passes every call on to the system's allocator.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

fn bytes_allocated(work: impl FnOnce()) -> usize {
    let before = ALLOCATED.get();
    work();
    ALLOCATED.get() - before
}

#[derive(Recognizer, Debug)]
#[recognizer(modes(Code, Text), skip r"\s+")]
enum Token<'s> {
    #[token("a")]
    A,
    #[regex("(aaa)+b")]
    Run,
    #[regex(r"[é-ü]+", followed_by = " *!")]
    Shouted(&'s str),
    #[regex(r"\b[0-9]+\b")]
    Int(u8),
    #[regex("<.*?>")]
    Lazy,
    #[nested("(", ")")]
    Group,
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
    #[regex("@.")]
    Owned(String),
    #[eof]
    End,
}

fn text(repeats: usize) -> String {
    format!("{} éü  ! 7 300 <x> (()) '?' aaab\n", "a".repeat(100)).repeat(repeats)
}

#[test]
fn lexing_from_memory_allocates_only_for_owned_fields() {
    let lex = |text: &str| {
        let mut lexer = Token::lexer(text);
        while let Some(item) = lexer.next() {
            match item {
                Ok(Token::Shouted(word)) => assert_eq!(word, "éü"),
                Ok(Token::Int(value)) => assert_eq!(value, 7),
                Ok(Token::Owned(text)) => assert_eq!(text, "@x"),
                _ => {}
            }
            black_box((lexer.line_col(), lexer.peek()));
        }
    };
    let text = text(20);
    assert_eq!(bytes_allocated(|| lex(&text)), 0);
    assert_eq!(bytes_allocated(|| lex("@x")), 2);
}

#[test]
fn a_feed_in_a_given_buffer_allocates_nothing() {
    let text = text(20);
    let allocated = bytes_allocated(|| {
        let mut buffer = [0; 128];
        let mut feed = Feed::<Token, _>::in_buffer(&mut buffer, ());
        let mut rest = text.as_bytes();
        while !rest.is_empty() {
            rest = &rest[feed.fill(rest)..];
            while feed.next_token().unwrap().is_some() {}
        }
        assert!(feed.offset() >= text.len() - 1);
    });
    assert_eq!(allocated, 0);
}

#[test]
fn a_stream_allocates_the_same_for_ten_times_the_input() {
    let [short, long] = [200, 2000].map(|lines| {
        let text = format!("<{}>\n", "x".repeat(1000)).repeat(lines);
        bytes_allocated(|| {
            let mut stream = Stream::<Token, _>::new(text.as_bytes());
            while stream.next_token().unwrap().is_some() {}
        })
    });
    assert_eq!(short, long);
    assert!(long <= 128 << 10);
}

#[test]
fn steering_closers_and_searches_allocate_nothing() {
    #[derive(Recognizer)]
    #[recognizer(modes(Code, Hole: Code))]
    enum Token {
        #[regex("r(?<hashes>#*)'", until = "'{hashes}")]
        Raw,
        #[regex("(aa)+b", when = |lexer| lexer.slice().len() < 9)]
        Run,
        #[token(">>")]
        Shift,
        #[fallback(merge)]
        Other,
    }

    #[derive(Recognizer)]
    #[recognizer(find, from_str)]
    #[regex("(aa)+b")]
    struct Run;

    let text = format!("{0} r{1}' '#'{1} aab >> ", "a".repeat(200), "#".repeat(40)).repeat(5);
    let allocated = bytes_allocated(|| {
        let (mut lexer, mut raw) = (Token::lexer(&text), 0);
        while let Some(item) = lexer.next() {
            black_box(lexer.peek_span());
            match item.unwrap() {
                Token::Raw => raw += 1,
                Token::Shift => lexer.truncate(1),
                Token::Run => lexer.push_mode(TokenMode::Hole).unwrap(),
                Token::Other => lexer.seek(lexer.span().end),
            }
        }
        assert_eq!((raw, lexer.mode_depth()), (5, 6));

        let mut buffer = [0; 512];
        let mut feed = Feed::<Token, _>::in_buffer(&mut buffer, ());
        for mut chunk in text.as_bytes().chunks(7) {
            while !chunk.is_empty() {
                chunk = &chunk[feed.fill(chunk)..];
                while feed.next_token().unwrap().is_some() {}
            }
        }
        assert!(feed.offset() >= text.len() - 3);

        assert_eq!(Run::find_iter(&text).count(), 5);
        assert_eq!(
            text.parse::<Run>().err().map(|error| error.offset()),
            Some(200)
        );
    });
    assert_eq!(allocated, 0);
}
