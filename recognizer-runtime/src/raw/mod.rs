//! All of the crate's `unsafe` code, behind safe functions.
#![allow(unsafe_code)]

#[cfg(feature = "std")]
mod reborrow;
mod text_buffer;
mod utf8;
// The one place that chooses a processor's vectors. Other processors get `vectors.rs`.
#[cfg_attr(
    all(target_arch = "x86_64", target_feature = "sse2"),
    path = "vectors/sse2.rs"
)]
#[cfg_attr(
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    path = "vectors/neon.rs"
)]
#[cfg_attr(
    all(target_arch = "wasm32", target_feature = "simd128"),
    path = "vectors/simd128.rs"
)]
#[cfg(any(test, not(feature = "portable")))]
#[doc(hidden)]
pub(crate) mod vectors;
// The one place that chooses the wider vectors of a search. Other processors get `wide.rs`.
#[cfg_attr(
    all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(feature = "portable")
    ),
    path = "wide/avx2.rs"
)]
mod wide;

#[cfg(feature = "std")]
pub(crate) use reborrow::{Lend, retry};
pub use text_buffer::{Storage, TextBuffer};
pub(crate) use wide::sift_widely;

/// The `length` bytes from `at`, if there are that many. Safe slicing here makes the compiler keep
/// three counters in a loop.
#[inline(always)]
pub(crate) fn slice_at(bytes: &[u8], at: usize, length: usize) -> Option<&[u8]> {
    let end = at.wrapping_add(length);
    if end >= at && end <= bytes.len() {
        // SAFETY: the test gives `at + length <= bytes.len()`.
        return Some(unsafe { &*core::ptr::slice_from_raw_parts(bytes.as_ptr().add(at), length) });
    }
    crate::hint::cold_path();
    None
}

/// Like [`slice_at`], for a constant length. It spares a debug build the conversion to an array.
#[inline(always)]
pub(crate) fn chunk_at<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    let end = at.wrapping_add(N);
    if end >= at && end <= bytes.len() {
        // SAFETY: the test gives `at + N <= bytes.len()`, and a byte array needs no alignment.
        return Some(unsafe { &*bytes.as_ptr().add(at).cast() });
    }
    crate::hint::cold_path();
    None
}

/// The `N` bytes that make element `index` of a table.
#[inline(always)]
pub(crate) const fn element<const N: usize>(table: &[u8], index: usize) -> [u8; N] {
    assert!(index < table.len() / N);
    // SAFETY: the test gives `index * N + N <= table.len()`, and a byte array needs no alignment.
    unsafe { *table.as_ptr().add(index * N).cast() }
}

/// Like `u64::from_le_bytes`, but inlined even in a debug build.
#[inline(always)]
pub(crate) const fn word(bytes: [u8; 8]) -> u64 {
    // SAFETY: both types are 8 bytes that may hold any value.
    #[allow(unknown_lints, unnecessary_transmutes)]
    u64::from_le(unsafe { core::mem::transmute::<[u8; 8], u64>(bytes) })
}

/// Like [`word`], for two words. The low one comes first.
#[inline(always)]
pub(crate) const fn words(bytes: [u8; 16]) -> [u64; 2] {
    // SAFETY: both types are 16 bytes that may hold any value.
    let [low, high] = unsafe { core::mem::transmute::<[u8; 16], [u64; 2]>(bytes) };
    [u64::from_le(low), u64::from_le(high)]
}

/// Moves element `index` out of `values`, and forgets the rest. The elements need not be `Copy`. If
/// the array is a constant, this compiles to one load.
#[inline(always)]
pub fn take_one<T, const N: usize>(values: [T; N], index: u32) -> Option<T> {
    let values = core::mem::ManuallyDrop::new(values);
    let value = values.get(index as usize)?;
    // SAFETY: the array is ours, and is neither read again nor dropped.
    Some(unsafe { core::ptr::read(value) })
}

/// The text of `span`, or an empty text if that does not lie between characters. It makes fewer
/// tests than `str::get`, since a token nearly always has a byte after it.
#[inline(always)]
pub(crate) fn part(text: &str, span: core::ops::Range<usize>) -> &str {
    let bytes = text.as_bytes();
    let starts_character = |at: usize| bytes[at] as i8 >= -0x40;
    if span.start <= span.end
        && span.end < bytes.len()
        && starts_character(span.start)
        && starts_character(span.end)
    {
        // SAFETY: both ends are in order, in bounds and between characters.
        return unsafe { text.get_unchecked(span) };
    }
    crate::hint::cold_path();
    text.get(span).unwrap_or_default()
}
