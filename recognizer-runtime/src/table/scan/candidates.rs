//! Tries the candidates of a state, which are its matches with conditions, and keeps the best match
//! so far.

use core::cmp::Reverse;

use super::{Guards, Scan};
use crate::encoding::UNCLOSED;
use crate::encoding::neighbor::ANY;
use crate::table::lookahead::Ahead;
use crate::table::nested::Nesting;
use crate::table::until::Closing;
use crate::table::{Automaton, Brackets, Candidate, Delimiters, Input, NeedMore, Outcome};

/// The best match so far: the longest, then the one of highest priority, then the first met.
#[derive(Clone, Copy)]
pub(super) struct Best {
    pub action: u32,
    pub end: usize,
    priority: u64,
    place: Place,
}

/// Where a scan meets a candidate: how many bytes it has read, and how many others it has tried
/// there. Of two that are equal otherwise, the one met first wins.
type Place = (usize, usize);

/// The openers of `until` rules that a scan has met. Such a rule opens with its longest match,
/// which is known only when the scan is stuck. There is room for one rule's opener, so a token that
/// several rules could open is read once for each.
pub(super) struct Openers {
    /// The index of the first closer that has not been searched for yet.
    first: usize,
    /// The longest opener so far of the earliest rule whose closer is `first` or later.
    longest: Option<Opener>,
    /// Whether a later rule has matched too.
    has_later: bool,
    /// The search for the closer of `longest`, once it has begun.
    closing: Option<Closing>,
}

#[derive(Clone, Copy)]
struct Opener {
    candidate: &'static Candidate,
    closer: usize,
    place: Place,
}

impl Openers {
    pub fn from_closer(first: usize) -> Self {
        Self {
            first,
            longest: None,
            has_later: false,
            closing: None,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.longest.is_none()
    }

    pub fn drop_front(&mut self, dropped: usize) {
        if let Some(closing) = &mut self.closing {
            closing.drop_front(dropped);
        }
    }

    fn note(&mut self, opener: Opener) {
        if opener.closer >= self.first {
            let held = self.longest.map_or(opener.closer, |held| held.closer);
            self.has_later |= held != opener.closer;
            if opener.closer <= held {
                self.longest = Some(opener);
            }
        }
    }
}

impl Scan {
    /// Offers the match of the current state, if it has one, as the best so far.
    #[inline(always)]
    pub(super) fn judge(&mut self, ahead: &mut Ahead, guards: &mut Guards) -> Result<(), NeedMore> {
        match ahead.automaton.outcome(self.state) {
            Outcome::Reject => {}
            Outcome::Action(action) => self.accept(action, self.state, self.at),
            Outcome::Choice(candidates) => {
                (ahead.automaton.routines.choose)(self, candidates, ahead, guards)?;
            }
        }
        Ok(())
    }

    /// Offers a match with no conditions, which the scan has met in `state` at `end`.
    #[inline(always)]
    pub(super) fn accept(&mut self, action: u32, state: usize, end: usize) {
        self.last_hit = (state, end);
        self.offer(action, end, 0, (end - self.start, 0));
    }

    /// Tries `candidates` in order, until one with no delimiters holds. Openers come first in the
    /// list and are all tried, as their tokens' lengths differ.
    pub(super) fn choose(
        &mut self,
        candidates: &'static [Candidate],
        ahead: &mut Ahead,
        guards: &mut Guards,
    ) -> Result<(), NeedMore> {
        let (automaton, input) = (ahead.automaton, ahead.input);
        while let Some(candidate) = candidates.get(self.tried) {
            match candidate.delimiters {
                Some(Delimiters::Nested(brackets) | Delimiters::NestedOr(brackets, _)) => {
                    self.nest(candidate, brackets, ahead, guards)?;
                }
                _ if !self.lookaheads.hold(candidate, self.at, ahead)? => {}
                _ if candidate.filters != 0 && !self.passes(candidate, automaton, input) => {}
                Some(Delimiters::Until(closer) | Delimiters::UntilOr(closer, _)) => {
                    self.open(candidate, closer, automaton)
                }
                None => {
                    let place = self.hit();
                    if self.ask(candidate, candidate.action, self.at, place, guards) {
                        break;
                    }
                }
            }
            self.tried += 1;
        }
        Ok(())
    }

    /// Whether the text read passes the filters of `candidate`. Only a struct has filters, so the
    /// input is complete.
    fn passes(&self, candidate: &Candidate, automaton: &Automaton, input: Input) -> bool {
        let next = automaton.neighbor_after(input.bytes, self.at);
        self.filters.allow(automaton, candidate, next)
    }

    /// Reads a `#[nested]` token from its opener to its end, and offers it if its conditions hold.
    fn nest(
        &mut self,
        candidate: &Candidate,
        brackets: Brackets,
        ahead: &mut Ahead,
        guards: &mut Guards,
    ) -> Result<(), NeedMore> {
        let (automaton, input) = (ahead.automaton, ahead.input);
        let looks_ahead = candidate.followed_by.or(candidate.not_followed_by);
        let is_sure = candidate.guard.is_none() && looks_ahead.is_none() && candidate.after == ANY;
        let nesting = self.nesting.get_or_insert(Nesting::opened_at(self.at));
        let is_closed = (self.is_probe && is_sure) || nesting.read(automaton, brackets, input)?;
        let end = nesting.at;
        if !is_closed || self.lookaheads.hold(candidate, end, ahead)? {
            let action = if is_closed {
                candidate.action
            } else {
                candidate.left_open()
            };
            let place = self.hit();
            self.ask(candidate, action, end, place, guards);
        }
        self.nesting = None;
        Ok(())
    }

    /// Notes the opener of an `until` rule, whose closer [`close`](Self::close) searches for later.
    fn open(&mut self, candidate: &'static Candidate, closer: usize, automaton: &Automaton) {
        let (place, own) = (self.hit(), &automaton.closers[closer]);
        if candidate.guard.is_none() && own.followed_by.or(own.not_followed_by).is_none() {
            // The rule is sure to match at least its opener. The whole token replaces this offer
            // later.
            self.offer(UNCLOSED, self.at, 0, (usize::MAX, 0));
            if self.is_probe {
                return;
            }
        }
        self.openers.note(Opener {
            candidate,
            closer,
            place,
        });
    }

    /// Once the scan is stuck, searches for the closer of the opener that it has met, if any, and
    /// offers that token. Returns true if the scan has gone back to its start, to read the token
    /// again for a later rule's closer.
    pub(super) fn close(
        &mut self,
        ahead: &mut Ahead,
        guards: &mut Guards,
    ) -> Result<bool, NeedMore> {
        let (automaton, input) = (ahead.automaton, ahead.input);
        let is_settled = self.is_probe && self.best.is_some();
        let Some(opener) = self.openers.longest.filter(|_| !is_settled) else {
            return Ok(false);
        };
        let (candidate, closer) = (opener.candidate, &automaton.closers[opener.closer]);
        let span = self.start..self.start + opener.place.0;
        let begin = || Closing::new(automaton, closer, input.bytes, span);
        let closing = self.openers.closing.get_or_insert_with(begin);
        let after_closer = Candidate {
            after: ANY,
            followed_by: closer.followed_by,
            not_followed_by: closer.not_followed_by,
            ..*candidate
        };
        let token = match closing.read(closer, ahead)? {
            Some(end) => (self.lookaheads.hold(&after_closer, end, ahead)?)
                .then_some((candidate.action, end)),
            None => Some((candidate.left_open(), input.bytes.len())),
        };
        if let Some((action, end)) = token {
            self.ask(candidate, action, end, opener.place, guards);
        }
        let has_later = self.openers.has_later;
        if has_later {
            *self = Self {
                openers: Openers::from_closer(opener.closer + 1),
                best: self.best,
                is_probe: self.is_probe,
                ..Self::new(automaton, input, self.start, self.mode, ahead.memory)
            };
        }
        Ok(has_later)
    }

    /// Notes that the current state can match here, and returns the candidate's place. A refusal by
    /// a `when` callback does not undo this, as the callback may answer otherwise next time.
    #[inline(always)]
    fn hit(&mut self) -> Place {
        self.last_hit = (self.state, self.at);
        (self.at - self.start, self.tried)
    }

    /// Offers the token up to `end`, and returns true, unless the candidate's `when` refuses it.
    fn ask(
        &mut self,
        candidate: &Candidate,
        action: u32,
        end: usize,
        place: Place,
        guards: &mut Guards,
    ) -> bool {
        let is_allowed = match (candidate.guard, guards) {
            (Some(guard), Some(allows)) => allows(guard, self.start..end),
            _ => true,
        };
        if is_allowed {
            self.offer(action, end, candidate.priority, place);
        }
        is_allowed
    }

    #[inline(always)]
    fn offer(&mut self, action: u32, end: usize, priority: u64, place: Place) {
        let beats = |best: Best| {
            (end, priority, Reverse(place)) > (best.end, best.priority, Reverse(best.place))
        };
        if self.best.is_none_or(beats) {
            self.best = Some(Best {
                action,
                end,
                priority,
                place,
            });
        }
    }
}
