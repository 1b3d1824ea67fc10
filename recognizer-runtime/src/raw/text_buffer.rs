//! A byte buffer that remembers how much of it is valid UTF-8, so that no byte is checked twice.

use crate::bounds::Seal;

/// The buffer of a [`Feed`](crate::Feed): a `Vec<u8>`, which grows, or a `&mut [u8]`, which does
/// not. The trait is sealed: no other type can implement it.
// The unsafe code of `TextBuffer` relies on the seal: these two implementations always give back
// the bytes that were written.
pub trait Storage: AsRef<[u8]> + AsMut<[u8]> {
    #[doc(hidden)]
    const __SEAL: Seal;

    /// Grows to `size` bytes if it can.
    #[doc(hidden)]
    fn grow(&mut self, size: usize);
}

impl Storage for &mut [u8] {
    const __SEAL: Seal = Seal;

    fn grow(&mut self, _: usize) {}
}

#[cfg(feature = "alloc")]
impl Storage for alloc::vec::Vec<u8> {
    const __SEAL: Seal = Seal;

    fn grow(&mut self, size: usize) {
        self.reserve_exact(size.saturating_sub(self.len()));
        self.resize(size.max(self.len()), 0);
    }
}

/// Invariant: `valid <= filled <= capacity`, and the first `valid` bytes are UTF-8.
pub struct TextBuffer<B> {
    storage: B,
    valid: usize,
    filled: usize,
}

impl<B: Storage> TextBuffer<B> {
    pub(crate) fn new(storage: B) -> Self {
        Self {
            storage,
            valid: 0,
            filled: 0,
        }
    }

    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        // SAFETY: by the invariant.
        unsafe { self.storage.as_ref().get_unchecked(..self.filled) }
    }

    /// The bytes that [`validate`](Self::validate) has found to be UTF-8.
    #[inline]
    pub(crate) fn text(&self) -> &str {
        // SAFETY: by the invariant.
        unsafe { core::str::from_utf8_unchecked(self.storage.as_ref().get_unchecked(..self.valid)) }
    }

    /// Checks the new bytes, and extends [`text`](Self::text) over those that are UTF-8. Returns
    /// false if it meets bytes that no further input can make valid.
    pub(crate) fn validate(&mut self) -> bool {
        self.valid += super::utf8::valid_prefix(&self.bytes()[self.valid..]);
        let unchecked = &self.bytes()[self.valid..];
        let (passed, can_go_on) = match core::str::from_utf8(unchecked) {
            Ok(text) => (text.len(), true),
            Err(error) => (error.valid_up_to(), error.error_len().is_none()),
        };
        self.valid += passed;
        can_go_on
    }

    pub(crate) fn capacity(&self) -> usize {
        self.storage.as_ref().len()
    }

    pub(crate) fn grow(&mut self, capacity: usize) {
        self.storage.grow(capacity);
    }

    /// The room after the bytes held.
    pub(crate) fn spare(&mut self) -> &mut [u8] {
        &mut self.storage.as_mut()[self.filled..]
    }

    /// Takes in the first `length` spare bytes.
    pub(crate) fn commit(&mut self, length: usize) {
        assert!(length <= self.spare().len());
        self.filled += length;
    }

    /// Drops the first `length` bytes. Once any text has been validated, `length` must be a
    /// character boundary in it.
    pub(crate) fn drop_front(&mut self, length: usize) {
        assert!(self.valid == 0 || self.text().is_char_boundary(length));
        crate::work_counter::count_many(self.filled - length);
        self.storage.as_mut().copy_within(length..self.filled, 0);
        self.filled -= length;
        self.valid = self.valid.saturating_sub(length);
    }
}
