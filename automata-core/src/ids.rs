//! Typed indices.

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The id with this index.
            ///
            /// # Panics
            /// If the index does not fit in 32 bits.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                assert!(index < u32::MAX as usize, "an id must fit in 32 bits");
                Self(index as u32)
            }

            /// The index of this id, counted from 0.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A state of one automaton.
    StateId
}
id! {
    /// A class of one [`Alphabet`](crate::Alphabet).
    ClassId
}
id! {
    /// The index of a pattern among the patterns compiled together.
    PatternId
}
id! {
    /// A set of classes that labels edges of one NFA.
    SetId
}
