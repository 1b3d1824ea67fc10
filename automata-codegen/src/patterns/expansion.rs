//! Writes each `(?&name)` out to suit where it stands, remembering where each piece came from.

use std::ops::Range;

use super::class_case::{Exact, folded_around, may_turn_flags_off};
use super::class_members::{Members, Misfit, members};
use super::reader::{Flags, Piece, Place, Reader};
use super::subpatterns::Subpatterns;

/// `\w` is 12 KB as ranges, which the user did not write, so they count for less.
const CLASS_BYTES_PER_BYTE: usize = 32;

/// A pattern with no subpatterns left in it.
pub struct Expansion {
    pub text: String,
    /// The pattern as written.
    pub source: String,
    /// For each outermost use of a subpattern, its place in `text` and in `source`.
    uses: Vec<(Range<usize>, Range<usize>)>,
}

pub enum Fault {
    TooLong,
    /// `place` is that of the outermost use.
    Misfit {
        id: usize,
        misfit: Misfit,
        place: Range<usize>,
    },
}

pub struct Writer<'a> {
    subpatterns: &'a Subpatterns<'a>,
    text: String,
    /// How many more bytes may be written out.
    pub room: Option<usize>,
    /// The subpatterns from which the outermost pattern's `x` drops something, and what.
    pub swallowed: Vec<(usize, &'static str)>,
    /// For each open class, where it starts in `text`, and the members that it must not fold.
    classes: Vec<(usize, Vec<Exact>)>,
}

/// A subpattern that is being written.
struct Frame<'a> {
    id: usize,
    reader: Reader<'a>,
    place: Place,
    /// Where it starts in the output.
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

    /// Writes `source`, whose subpatterns are sound.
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
                    // A class that has been written anew counts as one use.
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

    /// Opens the group of the subpattern that `piece` uses, if it is a use.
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

    /// Call it after writing `piece`. If that ends a class with members that must not be folded,
    /// this writes the class anew, and returns where it starts.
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

impl Expansion {
    pub fn unchanged(source: String) -> Self {
        Self {
            text: source.clone(),
            source,
            uses: Vec::new(),
        }
    }

    /// The place in the written pattern that `span` of the expanded one came from.
    pub fn locate(&self, span: &Range<usize>) -> Range<usize> {
        let map = |offset: usize, inside: fn(&Range<usize>) -> usize| match self
            .uses
            .iter()
            .rev()
            .find(|(expanded, _)| expanded.start < offset)
        {
            Some((expanded, written)) if offset < expanded.end => inside(written),
            Some((expanded, written)) => written.end + (offset - expanded.end),
            None => offset,
        };
        map(span.start, |written| written.start)..map(span.end, |written| written.end)
    }
}
