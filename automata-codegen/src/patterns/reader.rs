//! Cuts a pattern into just enough pieces to tell where each `(?&name)` stands: in a class, in a
//! comment, and under which flags. Faults are left for `regex-syntax` to find.

use std::ops::Range;

use crate::grammar::{Face, Subpattern};

/// The regex flags that decide which characters a piece of a pattern matches: `u`, `i`, `s`, `R`
/// and `x`.
#[derive(Clone, Copy, Default)]
pub struct Flags {
    pub unicode: bool,
    pub ignore_case: bool,
    pub dot_matches_newline: bool,
    pub crlf: bool,
    /// If `x` is on, the depth of the subpattern that turned it on: 0 for the outermost pattern.
    pub verbose: Option<usize>,
}

pub enum Piece<'p> {
    /// `(?&name)`, with its name.
    Use(&'p str, Place),
    /// A blank that `x` drops.
    Blank,
    /// A `#` comment under `x`, with its line break.
    Comment,
    /// The `[` of a class that is not nested in another.
    ClassStart,
    /// The `]` of such a class.
    ClassEnd,
    Other,
}

/// Where a `(?&name)` stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// Outside any class.
    Open,
    InClass,
    /// In a class, after the dash of a range.
    RangeEnd,
}

/// What was read last in the current class. It decides what a following `^`, `-` or `]` means.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    Bracket,
    /// `[^`.
    Negation,
    /// Dashes at the start, which stand for themselves.
    LeadingDash,
    /// One character, which may start a range.
    Character,
    RangeDash,
    /// Anything that cannot start a range, such as a nested class or a finished range.
    Set,
}

/// An iterator over the pieces of a pattern, each with its range.
pub struct Reader<'p> {
    pattern: &'p str,
    face: Face,
    at: usize,
    /// How many subpatterns deep `pattern` is.
    depth: usize,
    pub flags: Flags,
    /// For each open group, the flags to go back to.
    outer_flags: Vec<Flags>,
    open_classes: usize,
    last: Last,
}

impl<'p> Reader<'p> {
    pub fn new(pattern: &'p str, face: Face, flags: Flags, depth: usize) -> Self {
        Self {
            pattern,
            face,
            at: 0,
            depth,
            flags,
            outer_flags: Vec::new(),
            open_classes: 0,
            last: Last::Set,
        }
    }

    pub fn text(&self, range: Range<usize>) -> &'p str {
        &self.pattern[range]
    }

    /// Tells the reader that the last `(?&name)` was written out as a nested class, which cannot
    /// start a range.
    pub fn used_a_set(&mut self) {
        self.last = Last::Set;
    }

    fn rest(&self) -> &'p str {
        &self.pattern[self.at..]
    }

    fn take(&mut self) -> Option<char> {
        let character = self.rest().chars().next()?;
        self.at += character.len_utf8();
        Some(character)
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.rest().starts_with(wanted) && self.take().is_some()
    }

    fn take_through(&mut self, end: char) {
        while self.take().is_some_and(|character| character != end) {}
    }

    /// The name in `(?&name)`, if the character just taken starts that.
    fn name_after(&mut self, taken: char) -> Option<&'p str> {
        let rest = self.rest().strip_prefix("?&").filter(|_| taken == '(')?;
        let (name, after) = rest.split_at(rest.find(|c| !Subpattern::can_have_in_name(c))?);
        (!name.is_empty() && after.starts_with(')')).then(|| {
            self.at += name.len() + "?&)".len();
            name
        })
    }

    /// Reads the rest of an escape, after its backslash.
    fn escape(&mut self) {
        let digits = match self.take() {
            Some('p' | 'P') => 1,
            Some('x') => 2,
            Some('u') => 4,
            Some('U') => 8,
            _ => return,
        };
        if self.eat('{') {
            return self.take_through('}');
        }
        let rest = self.rest().bytes().take(digits);
        self.at += rest.take_while(u8::is_ascii_alphanumeric).count();
    }

    /// Reads a group's flags or name, after its `(`.
    fn group(&mut self) {
        self.outer_flags.push(self.flags);
        if self.flags.verbose.is_some() && self.rest().trim_start().starts_with('?') {
            self.at = self.pattern.len() - self.rest().trim_start().len();
        }
        if !self.eat('?') {
            return;
        }
        let mut is_on = true;
        while let Some(flag) = self.take() {
            match flag {
                '-' => is_on = false,
                'u' => self.flags.unicode = is_on,
                'i' => self.flags.ignore_case = is_on,
                's' => self.flags.dot_matches_newline = is_on,
                'R' => self.flags.crlf = is_on,
                'x' => self.flags.verbose = is_on.then_some(self.depth),
                'm' | 'U' | 'P' => {}
                // A group's name may hold square brackets.
                '<' if !self.rest().starts_with(['=', '!']) => return self.take_through('>'),
                // Not a group: the flags last until the enclosing one ends.
                ')' => return self.outer_flags.truncate(self.outer_flags.len() - 1),
                _ => return,
            }
        }
    }

    fn in_class(&mut self, character: char) {
        let is_first = matches!(self.last, Last::Bracket | Last::Negation);
        self.last = match (character, self.last) {
            ('^', Last::Bracket) => Last::Negation,
            ('-', last) if is_first || last == Last::LeadingDash => Last::LeadingDash,
            (']', _) if is_first => Last::Set,
            (']', _) => {
                self.open_classes -= 1;
                Last::Set
            }
            (_, Last::RangeDash) => Last::Set,
            ('[', _) => {
                self.open_classes += 1;
                Last::Bracket
            }
            ('-' | '&' | '~', _) if self.eat(character) => Last::Set,
            ('-', Last::Character) => Last::RangeDash,
            _ => Last::Character,
        };
    }
}

impl<'p> Iterator for Reader<'p> {
    type Item = (Piece<'p>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        let (start, character) = (self.at, self.take()?);
        // logos pastes a subpattern's text wherever its name appears.
        if self.face == Face::Logos {
            let name = self.name_after(character);
            let piece = name.map_or(Piece::Other, |name| Piece::Use(name, Place::Open));
            return Some((piece, start..self.at));
        }
        let is_verbose = self.flags.verbose.is_some();
        if is_verbose && character.is_whitespace() {
            return Some((Piece::Blank, start..self.at));
        }
        if is_verbose && character == '#' {
            self.take_through('\n');
            return Some((Piece::Comment, start..self.at));
        }

        let place = match self.last {
            _ if self.open_classes == 0 => Place::Open,
            Last::RangeDash => Place::RangeEnd,
            _ => Place::InClass,
        };
        let name = self.name_after(character);
        if character == '\\' {
            self.escape();
        }
        match character {
            _ if place != Place::Open => self.in_class(character),
            '(' if name.is_none() => self.group(),
            ')' => self.flags = self.outer_flags.pop().unwrap_or(self.flags),
            '[' => (self.open_classes, self.last) = (1, Last::Bracket),
            _ => {}
        }
        let piece = match (name, place, self.open_classes) {
            (Some(name), ..) => Piece::Use(name, place),
            (_, Place::Open, 1) => Piece::ClassStart,
            (_, Place::InClass | Place::RangeEnd, 0) => Piece::ClassEnd,
            _ => Piece::Other,
        };
        Some((piece, start..self.at))
    }
}
