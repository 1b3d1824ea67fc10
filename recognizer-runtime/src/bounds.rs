//! The traits that appear in this crate's bounds, but that you never implement or call.
//!
//! You need them only to write code that is generic over a buffer, a searching struct or a saved
//! stack of modes.
//!
//! ```
//! use recognizer::bounds::Storage;
//! use recognizer::{Feed, StreamError, Streamable};
//!
//! /// Takes the tokens that are ready from a feed with either kind of buffer.
//! fn count_ready<T: Streamable, B: Storage>(feed: &mut Feed<T, B>) -> Result<usize, StreamError> {
//!     let mut count = 0;
//!     while feed.next_token()?.is_some() {
//!         count += 1;
//!     }
//!     Ok(count)
//! }
//!
//! #[derive(recognizer::Recognizer)]
//! enum Token {
//!     #[regex("[a-z]+,")]
//!     Field,
//! }
//!
//! let mut feed = Feed::<Token, _>::new();
//! feed.push(b"one,two,thr");
//! assert_eq!(count_ready(&mut feed)?, 2);
//! # Ok::<(), StreamError>(())
//! ```

pub use crate::lexer::modes::Modes;
pub use crate::raw::Storage;
pub use crate::table::Words;
pub use crate::traits::Scanner;
pub(crate) use seal::Seal;

mod seal {
    /// No other crate can name this type, so none can implement a trait with a constant of it.
    /// A private supertrait would seal as well, but would show in the docs as a name with no link.
    pub struct Seal;
}
