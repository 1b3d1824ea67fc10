//! The caller that sums kinds and spans. `sum.c` is the same in C.

use super::{ERROR, lexer};
use bench_contract::Document;

pub fn sum(document: &Document) -> u64 {
    let mut lexer = lexer(document);
    let mut total = 0_u64;
    while let Some(item) = lexer.next() {
        let kind = item.map_or(ERROR, |token| token as u32);
        let span = lexer.span();
        total = total.wrapping_add(u64::from(kind) + span.start as u64 + span.end as u64);
    }
    total
}
