//! Folds parsed fields into a number, so that engines can be compared and no field goes unread.

pub trait Digest {
    fn digest(&self) -> u64;

    /// The digest of the fields so far, followed by this one.
    #[inline]
    fn after(&self, earlier: u64) -> u64 {
        earlier.wrapping_mul(31).wrapping_add(self.digest())
    }
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Digest for $number {
            #[inline]
            fn digest(&self) -> u64 {
                (*self).into()
            }
        }
    )*};
}

numbers!(u8, u16, u64);

/// Every engine borrows from the same text, so the place stands for the content.
impl Digest for &str {
    #[inline]
    fn digest(&self) -> u64 {
        self.as_ptr().addr() as u64 ^ (self.len() as u64) << 48
    }
}

impl<T: Digest> Digest for Option<T> {
    #[inline]
    fn digest(&self) -> u64 {
        self.as_ref().map_or(0, |value| value.after(1))
    }
}
