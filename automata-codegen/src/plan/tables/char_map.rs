//! Builds the table that the runtime's `CharMap` reads.

use std::collections::HashMap;

use recognizer_runtime::__private::encoding::char_map::{BASIC_LEAVES, LEAF};

use super::numbers::Table;

const ALL_LEAVES: usize = 0x11_0000 / LEAF;

pub struct CharMap {
    pub index: Table,
    pub leaves: Table,
}

impl CharMap {
    /// Builds the map from `(first, last, value)` ranges, which must be sorted and disjoint. Any
    /// other character gets 0.
    pub fn new(mut ranges: &[(usize, usize, usize)]) -> Self {
        let (mut leaves, mut leaf_of) = (Rows::default(), Vec::new());
        while leaf_of.len() < ALL_LEAVES {
            let base = leaf_of.len() * LEAF;
            ranges = &ranges[ranges
                .iter()
                .take_while(|&&(_, last, _)| last < base)
                .count()..];
            let mut leaf = [0; LEAF];
            for &(first, last, value) in ranges
                .iter()
                .take_while(|&&(first, ..)| first < base + LEAF)
            {
                leaf[first.saturating_sub(base)..=(last - base).min(LEAF - 1)].fill(value);
            }
            // Most of Unicode lies in a few long ranges or gaps, whose leaves are all alike.
            let same_until = match ranges.first() {
                Some(&(first, last, _)) if first <= base => last + 1,
                Some(&(first, ..)) => first,
                None => ALL_LEAVES * LEAF,
            };
            leaf_of.resize(
                (same_until / LEAF).max(leaf_of.len() + 1),
                leaves.number(&leaf),
            );
        }

        let (basic, higher) = leaf_of.split_at(BASIC_LEAVES);
        let mut rows = Rows::default();
        let first_row = (BASIC_LEAVES + higher.len() / LEAF) / LEAF;
        let mut index = basic.to_vec();
        index.extend(higher.chunks(LEAF).map(|row| first_row + rows.number(row)));
        index.extend(rows.values);
        Self {
            index: Table::new(&index),
            leaves: Table::new(&leaves.values),
        }
    }
}

/// Stores rows end to end, each distinct row once.
#[derive(Default)]
struct Rows {
    values: Vec<usize>,
    numbers: HashMap<Vec<usize>, usize>,
}

impl Rows {
    fn number(&mut self, row: &[usize]) -> usize {
        let fresh = self.numbers.len();
        *self.numbers.entry(row.to_vec()).or_insert_with(|| {
            self.values.extend(row);
            fresh
        })
    }
}
