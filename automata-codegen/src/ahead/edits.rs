//! Collects edits to a text and applies them together, so that every offset refers to the original.

use std::ops::Range;

use super::survey::Survey;

/// `#[rustfmt::skip]`, in a form that `#![no_implicit_prelude]` allows.
pub const KEEP_LAYOUT: &str = "#[cfg_attr(any(), rustfmt::skip)]";

pub struct Edits<'a> {
    text: &'a str,
    changes: Vec<(Range<usize>, String)>,
    removals: Vec<Range<usize>>,
    /// For each call of [`keep_layout_at`](Self::keep_layout_at): the offset of the change, and the
    /// offset at which its item gets [`KEEP_LAYOUT`].
    kept_layouts: Vec<(usize, usize)>,
}

impl<'a> Edits<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            changes: Vec::new(),
            removals: Vec::new(),
            kept_layouts: Vec::new(),
        }
    }

    pub fn replace(&mut self, range: Range<usize>, new: String) {
        self.changes.push((range, new));
    }

    pub fn insert(&mut self, at: usize, new: String) {
        self.replace(at..at, new);
    }

    /// Removes just the range.
    pub fn cut(&mut self, range: Range<usize>) {
        self.removals.push(range);
    }

    /// Removes the range with the blanks after it, and its line if nothing else is there.
    pub fn remove(&mut self, range: Range<usize>) {
        let rest = self.text[range.end..].trim_start_matches([' ', '\t']);
        self.removals
            .push(range.start..self.text.len() - rest.len());
    }

    /// Adds a paragraph after an item, and after any comment that ends its line.
    pub fn add_after(&mut self, item: Range<usize>, paragraph: &str) {
        let rest = self.text[item.end..].split('\n').next().unwrap_or_default();
        let is_comment =
            rest.trim_start().starts_with("//") && !rest.trim_start().starts_with("///");
        let end = item.end + if is_comment { rest.len() } else { 0 };
        self.insert(end, format!("\n\n{}", paragraph.trim_end()));
    }

    /// Puts [`KEEP_LAYOUT`] on the item around `offset`, for a change there that `rustfmt` would
    /// otherwise lay out differently.
    pub fn keep_layout_at(&mut self, offset: usize, survey: &Survey) {
        let item = survey
            .items
            .iter()
            .find(|(range, _)| range.contains(&offset));
        self.kept_layouts.extend(item.map(|&(_, at)| (offset, at)));
    }

    pub fn add_attribute(&mut self, at: usize, attribute: &str) {
        self.insert(at, format!("{attribute}\n{}", indentation(self.text, at)));
    }

    pub fn apply(mut self) -> String {
        let removals = self.whole_removals();
        let is_removed = |at: usize| removals.iter().any(|range| range.contains(&at));
        let kept = self
            .kept_layouts
            .iter()
            .filter(|(cause, _)| !is_removed(*cause));
        let mut places = Vec::from_iter(kept.map(|&(_, at)| at));
        places.sort_unstable();
        places.dedup();
        places
            .into_iter()
            .for_each(|at| self.add_attribute(at, KEEP_LAYOUT));

        self.changes
            .extend(removals.into_iter().map(|range| (range, String::new())));
        self.changes
            .sort_by_key(|(range, _)| (range.start, !range.is_empty(), usize::MAX - range.end));
        let (mut text, mut done) = (String::new(), 0);
        // A change inside a removed part goes with it.
        for (range, new) in self.changes {
            if range.start >= done {
                text += &self.text[done..range.start];
                text += &new;
                done = range.end;
            }
        }
        text += &self.text[done..];
        format!("{}\n", text.trim_end())
    }

    /// The removals, with adjacent ones joined. One that ends a line also takes the blanks before
    /// it, and the line break if nothing is left on the line.
    fn whole_removals(&mut self) -> Vec<Range<usize>> {
        self.removals.sort_by_key(|range| range.start);
        let mut joined: Vec<Range<usize>> = Vec::new();
        for range in self.removals.drain(..) {
            match joined.last_mut() {
                Some(last) if last.end == range.start => last.end = range.end,
                _ => joined.push(range),
            }
        }
        for range in &mut joined {
            let before = self.text[..range.start].trim_end_matches([' ', '\t']);
            if self.text[range.end..].starts_with('\n') {
                let is_alone = before.is_empty() || before.ends_with('\n');
                *range = before.len()..range.end + usize::from(is_alone);
            }
        }
        joined
    }
}

/// The blanks that start the line of `offset`.
pub fn indentation(text: &str, offset: usize) -> &str {
    let line = &text[text[..offset].rfind('\n').map_or(0, |end| end + 1)..];
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}
