//! Replaces each `(?&name)` in a pattern with its definition: as a group, or inside a class as the
//! characters that it matches.

use std::ops::Range;

use super::class_case::{Exact, folded_around, may_turn_flags_off};
use super::class_members::{Members, Misfit, members};
use super::expansion::Expansion;
use super::reader::{Flags, Piece, Place, Reader};
use super::subpatterns::Subpatterns;

/// Ranges that are generated for a class count towards `pattern_bytes` at one byte in this many.
/// The user did not write them, and `\w` alone comes to 12 KB.
const CLASS_BYTES_PER_BYTE: usize = 32;

pub enum Fault {
    /// The limit `pattern_bytes` was passed.
    TooLong,
    /// The subpattern `id` cannot stand where it does in a class. `place` is the range of the
    /// `(?&name)` in the outermost pattern that led to it.
    Misfit {
        id: usize,
        misfit: Misfit,
        place: Range<usize>,
    },
}

pub struct Writer<'a> {
    subpatterns: &'a Subpatterns<'a>,
    text: String,
    /// How many more bytes may be written out, or `None` once the limit is passed.
    pub room: Option<usize>,
    /// Each subpattern that loses a blank or a comment to the outermost pattern's `(?x)`, with a
    /// description of what it loses.
    pub swallowed: Vec<(usize, &'static str)>,
    /// For each open class, where it starts in `text`, and the members that it must not fold.
    classes: Vec<(usize, Vec<Exact>)>,
}

/// A subpattern that is being written.
struct Frame<'a> {
    id: usize,
    reader: Reader<'a>,
    place: Place,
    /// The offset in the output at which the subpattern starts.
    start: usize,
}

impl<'a> Writer<'a> {
    pub fn new(subpatterns: &'a Subpatterns<'a>, room: usize) -> Self {
        Self {
            subpatterns,
            text: String::new(),
            room: Some(room),
            swallowed: Vec::new(),
            classes: Vec::new(),
        }
    }

    /// Writes out `source`. Every subpattern that it uses must be valid and not recursive.
    pub fn write(&mut self, source: &'a str, flags: Flags) -> Result<Expansion, Fault> {
        let (mut reader, mut uses) = (self.subpatterns.reader(source, flags, 0), Vec::new());
        let mut class_start = 0;
        while let Some((piece, written)) = reader.next() {
            let start = self.text.len();
            match self.enter(&piece, reader.flags, 1)? {
                Some(frame) => {
                    self.write_use(frame, &mut reader, &written)?;
                    uses.push((start..self.text.len(), written));
                }
                None => {
                    self.text.push_str(&source[written.clone()]);
                    if matches!(piece, Piece::ClassStart) {
                        class_start = written.start;
                    }
                    // A rewritten class no longer lines up with the source, so it is recorded as
                    // one use, in place of the uses inside it.
                    if let Some(start) = self.follow_classes(&piece, reader.flags)? {
                        uses.retain(|(expanded, _): &(Range<usize>, _)| expanded.start < start);
                        uses.push((start..self.text.len(), class_start..written.end));
                    }
                }
            }
        }
        Ok(Expansion {
            text: std::mem::take(&mut self.text),
            source: source.into(),
            uses,
        })
    }

    /// Writes out one subpattern and all that it uses. `user` reads the outermost pattern, in which
    /// `written` is the range of the `(?&name)`.
    fn write_use(
        &mut self,
        outermost: Frame<'a>,
        user: &mut Reader<'a>,
        written: &Range<usize>,
    ) -> Result<(), Fault> {
        let mut frames = vec![outermost];
        while let Some(mut frame) = frames.pop() {
            let Some((piece, range)) = frame.reader.next() else {
                let user = frames.last_mut().map_or(&mut *user, |f| &mut f.reader);
                self.leave(&frame, user, written)?;
                continue;
            };
            let inner = self.enter(&piece, frame.reader.flags, frames.len() + 2)?;
            if inner.is_none() {
                self.copy(&frame, &piece, range)?;
                self.follow_classes(&piece, frame.reader.flags)?;
            }
            frames.push(frame);
            frames.extend(inner);
        }
        Ok(())
    }

    /// If `piece` is a `(?&name)`, opens a group for that subpattern and returns its frame.
    fn enter(
        &mut self,
        piece: &Piece,
        flags: Flags,
        depth: usize,
    ) -> Result<Option<Frame<'a>>, Fault> {
        let &Piece::Use(name, place) = piece else {
            return Ok(None);
        };
        let Some(id) = self.subpatterns.find(name) else {
            return Ok(None);
        };
        let unicode = !self.subpatterns.definition(id).text.is_byte_string;
        let (source, start) = (&self.subpatterns.sources[id], self.text.len());
        self.push(if unicode { "(?u:" } else { "(?-u:" })?;
        Ok(Some(Frame {
            id,
            reader: self
                .subpatterns
                .reader(source, Flags { unicode, ..flags }, depth),
            place,
            start,
        }))
    }

    fn copy(&mut self, frame: &Frame, piece: &Piece, range: Range<usize>) -> Result<(), Fault> {
        let (text, swallowed) = match piece {
            // The comment must not run on past the subpattern's end.
            Piece::Comment => ("\n", "a `#` and the rest of its line"),
            Piece::Blank => (frame.reader.text(range), "a blank"),
            _ => return self.push(frame.reader.text(range)),
        };
        // An `x` that a subpattern turns on is reported at that subpattern.
        let is_outermost = frame.reader.flags.verbose == Some(0);
        if is_outermost && self.swallowed.iter().all(|&(id, _)| id != frame.id) {
            self.swallowed.push((frame.id, swallowed));
        }
        self.push(text)
    }

    /// Closes the subpattern's group, and in a class replaces it with the characters it matches.
    fn leave(
        &mut self,
        frame: &Frame,
        user: &mut Reader,
        written: &Range<usize>,
    ) -> Result<(), Fault> {
        self.push(")")?;
        if frame.place == Place::Open {
            return Ok(());
        }
        let fault = |misfit| Fault::Misfit {
            id: frame.id,
            misfit,
            place: written.clone(),
        };
        let group = self.text.split_off(frame.start);
        let Members { set, only } = members(&group, user.flags).map_err(fault)?;
        if only.is_none() {
            if frame.place == Place::RangeEnd {
                return Err(fault(Misfit::SetEndsRange));
            }
            user.used_a_set();
        }
        let spelled = only.as_ref().unwrap_or(&set);
        self.text.push_str(spelled);
        self.spend(spelled.len() / CLASS_BYTES_PER_BYTE)?;
        if let Some((class, exact)) = self.classes.last_mut() {
            if user.flags.ignore_case && may_turn_flags_off(&group) {
                let place = frame.start - *class..self.text.len() - *class;
                exact.push(Exact { place, set });
            }
        }
        Ok(())
    }

    /// Tracks the open classes, and must be called after each `piece` is written. If the piece ends
    /// a class with members that must not be folded, rewrites the class and returns where it
    /// starts.
    fn follow_classes(&mut self, piece: &Piece, flags: Flags) -> Result<Option<usize>, Fault> {
        let ended = match piece {
            Piece::ClassEnd => self.classes.pop(),
            Piece::ClassStart => {
                self.classes.push((self.text.len() - 1, Vec::new()));
                None
            }
            _ => None,
        };
        let Some((start, exact)) = ended.filter(|(_, exact)| !exact.is_empty()) else {
            return Ok(None);
        };
        let Some(class) = folded_around(&self.text[start..], &exact, flags) else {
            return Ok(None);
        };
        self.text.replace_range(start.., &class);
        self.spend(class.len() / CLASS_BYTES_PER_BYTE)?;
        Ok(Some(start))
    }

    fn push(&mut self, text: &str) -> Result<(), Fault> {
        self.text.push_str(text);
        self.spend(text.len())
    }

    fn spend(&mut self, bytes: usize) -> Result<(), Fault> {
        self.room = self.room.and_then(|room| room.checked_sub(bytes));
        self.room.map(drop).ok_or(Fault::TooLong)
    }
}
