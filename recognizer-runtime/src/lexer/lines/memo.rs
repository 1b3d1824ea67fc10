//! A place that is updated through `&self`, in a lexer that stays `Sync`: a sequence lock.

use super::Place;
use word::Word;

/// The low bits of a stamp hold the length of the stretch.
pub(super) const LONGEST_STRETCH: usize = 0xFF;
/// Set in a stamp while the place is being written. Its stretch is then empty.
const WRITING: usize = LONGEST_STRETCH + 1;

pub(super) struct Memo {
    /// Over those bits, a count of the writes.
    stamp: Word,
    offset: Word,
    line: Word,
    column: Word,
}

impl Memo {
    /// Without compare-and-swap, writers can race. Only those that write the same place may.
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

    /// Does nothing if another thread is writing.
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

        /// Sets it if it still holds `old`.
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

/// These processors have no atomics, and their lexers are not `Sync`.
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
