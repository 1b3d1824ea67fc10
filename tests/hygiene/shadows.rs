//! Items named like everything that generated code might reach for.

#![expect(non_camel_case_types, reason = "some stand in for primitive types")]

macro_rules! structs {
    ($($name:ident)*) => {$(
        /// Not what generated code means by this name.
        #[derive(Clone, Copy, Debug)]
        pub struct $name;
    )*};
}

structs!(Option Some None Result Ok Err Error Lexer Recognizer LexError Source Skip Span);
structs!(Default Clone Copy Debug Into From Iterator Sized);
structs!(Automaton Found Block Table Keywords Verdict Scanner END NO_MATCH UNSURE);
structs!(u8 u16 u32 u64 usize f32 bool str char);
structs!(core std alloc recognizer run byte_at in_range);
// Each of these would turn a variable of its name into a pattern.
structs!(at bytes byte start end found mode mark marked resume allows token_start failures_end);
structs!(source span marks place scan is_match grammar formatter);
structs!(lexer action advance fate value kind guard);
