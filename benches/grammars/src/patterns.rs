//! The patterns that the recognizers race on.

use crate::languages::{ASCII_NAME, JSON_STRING};

pub struct Pattern {
    pub name: &'static str,
    pub regex: &'static str,
}

pub const PATTERNS: [Pattern; 6] = [
    Pattern {
        name: "date",
        regex: "[0-9]{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12][0-9]|3[01])",
    },
    Pattern {
        name: "uuid",
        regex: "[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}",
    },
    Pattern {
        name: "email",
        regex: r"[A-Za-z0-9._%+-]+@(?:[A-Za-z0-9-]+\.)+[A-Za-z]{2,}",
    },
    Pattern {
        name: "identifier",
        regex: ASCII_NAME,
    },
    Pattern {
        name: "quoted",
        regex: JSON_STRING,
    },
    Pattern {
        name: "abb",
        regex: "(?:a|b)*abb",
    },
];
