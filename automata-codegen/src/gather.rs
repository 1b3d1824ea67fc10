//! Collecting that is cheap to compile.
//!
//! `collect` is specialised anew for each iterator, in some twenty functions, and every user of the
//! derive compiles this crate.

pub trait Gather: Iterator + Sized {
    /// Like `collect::<Vec<_>>()`.
    fn gather(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> Gather for I {}
