//! One program, compiled with logos and with `recognizer-logos`, gives the same results.

/// Like `agree!`. Each copy of the items sees its crate as `lib`, and names it in `crate = lib`.
macro_rules! drop_in {
    ($test:ident, $pieces:expr, $seen:expr, { $($items:tt)* }) => {
        mod $test {
            mod theirs {
                use logos as lib;
                $($items)*
            }

            mod ours {
                use recognizer_logos as lib;
                $($items)*
            }

            #[test]
            fn agrees_with_logos() {
                crate::compare(theirs::run, ours::run, &$pieces, &$seen);
            }
        }
    };
}

mod api;
mod attributes;
mod matching;
mod older_versions;
