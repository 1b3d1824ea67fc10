//! Generated code in the least friendly crate that a user could write.
//!
//! Three packages build this file, one for each edition; the 2021 one renames the dependency.
//! `.ci/run` also links it with `--cfg bare`, which fails if it needs `std` or an allocator.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code, missing_docs, unreachable_pub, deprecated)]
#![forbid(
    dead_code,
    unused_imports,
    unused_variables,
    unused_mut,
    unused_labels,
    unreachable_code
)]
#![deny(
    warnings,
    rust_2018_idioms,
    rust_2021_compatibility,
    rust_2024_compatibility
)]
#![deny(
    missing_copy_implementations,
    missing_debug_implementations,
    unnameable_types
)]
#![deny(
    single_use_lifetimes,
    trivial_casts,
    trivial_numeric_casts,
    unused_lifetimes
)]
#![deny(unused_qualifications, unused_results)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

#[cfg(feature = "renamed")]
use ::lexing as runtime;
#[cfg(not(feature = "renamed"))]
use ::recognizer as runtime;

pub mod lexers;
pub mod shadows;
#[cfg(test)]
mod tests;

#[cfg(bare)]
#[panic_handler]
fn panic(_: &::core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
