//! Stores the last position asked for. `line_col` takes `&self` and a lexer must stay `Sync`, so
//! this is a sequence lock: a reader checks that a stamp has not changed while it read.

use super::Place;
use word::Word;

/// The longest stretch that is remembered, and the mask of the stamp's low bits, which hold the
/// stretch's length.
pub(super) const LONGEST_STRETCH: usize = 0xFF;
/// The bit that is set in the stamp while the place is being written. The stretch is then empty.
const WRITING: usize = LONGEST_STRETCH + 1;

pub(super) struct Memo {
    /// The length of the stretch, the [`WRITING`] bit, and above them a count of the writes.
    stamp: Word,
    offset: Word,
    line: Word,
    column: Word,
}

impl Memo {
    /// Whether threads may store different places. Without compare-and-swap, writers can race,
    /// which is harmless only if they all write the same place.
    pub const TAKES_ANY_WRITERS: bool =
        cfg!(any(target_has_atomic = "ptr", target_pointer_width = "16"));

    #[inline(always)]
    pub fn new(place: Place, stretch: usize) -> Self {
        Self {
            stamp: Word::new(stretch),
            offset: Word::new(place.offset),
            line: Word::new(place.line),
            column: Word::new(place.column),
        }
    }

    /// The place of `offset`, if that lies in the stretch.
    #[inline(always)]
    pub fn in_stretch(&self, offset: usize) -> Option<Place> {
        let (stamp, place) = (self.stamp.get(), self.place());
        let distance = offset.wrapping_sub(place.offset);
        (distance < stamp & LONGEST_STRETCH && stamp == self.stamp.get()).then_some(Place {
            offset,
            line: place.line,
            column: place.column.wrapping_add(distance),
        })
    }

    /// The place, and the length of its stretch.
    #[inline(always)]
    pub fn load(&self) -> (Place, usize) {
        loop {
            let (stamp, place) = (self.stamp.get(), self.place());
            if stamp & WRITING == 0 && stamp == self.stamp.get() {
                return (place, stamp & LONGEST_STRETCH);
            }
            crate::hint::cold_path();
            core::hint::spin_loop();
        }
    }

    /// Remembers `place` and its stretch, unless another thread is writing.
    #[inline(always)]
    pub fn store(&self, place: Place, stretch: usize) {
        let stamp = self.stamp.get();
        let writing = stamp & !LONGEST_STRETCH | WRITING;
        if stamp & WRITING == 0 && self.stamp.replace(stamp, writing) {
            self.offset.set(place.offset);
            self.line.set(place.line);
            self.column.set(place.column);
            self.stamp.set(writing.wrapping_add(WRITING) | stretch);
        }
    }

    #[inline(always)]
    fn place(&self) -> Place {
        Place {
            offset: self.offset.get(),
            line: self.line.get(),
            column: self.column.get(),
        }
    }
}

impl Clone for Memo {
    #[inline(always)]
    fn clone(&self) -> Self {
        let (place, stretch) = self.load();
        Self::new(place, stretch)
    }
}

#[cfg(not(target_pointer_width = "16"))]
mod word {
    use core::sync::atomic::AtomicUsize;
    use core::sync::atomic::Ordering::{Acquire, Release};

    pub struct Word(AtomicUsize);

    impl Word {
        #[inline(always)]
        pub fn new(value: usize) -> Self {
            Self(value.into())
        }

        #[inline(always)]
        pub fn get(&self) -> usize {
            self.0.load(Acquire)
        }

        #[inline(always)]
        pub fn set(&self, value: usize) {
            self.0.store(value, Release);
        }

        /// Stores `new` if the word still holds `old`, and returns whether it did.
        #[cfg(target_has_atomic = "ptr")]
        #[inline(always)]
        pub fn replace(&self, old: usize, new: usize) -> bool {
            self.0.compare_exchange(old, new, Acquire, Acquire).is_ok()
        }

        #[cfg(not(target_has_atomic = "ptr"))]
        pub fn replace(&self, _old: usize, new: usize) -> bool {
            self.set(new);
            true
        }
    }
}

/// 16-bit processors have no atomics, so their lexers are not `Sync`.
#[cfg(target_pointer_width = "16")]
mod word {
    pub struct Word(core::cell::Cell<usize>);

    impl Word {
        pub fn new(value: usize) -> Self {
            Self(value.into())
        }

        pub fn get(&self) -> usize {
            self.0.get()
        }

        pub fn set(&self, value: usize) {
            self.0.set(value);
        }

        pub fn replace(&self, _old: usize, new: usize) -> bool {
            self.set(new);
            true
        }
    }
}
