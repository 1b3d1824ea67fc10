//! The states and moves in JFLAP's XML.

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::table::TableError;
use crate::table::row::Marks;

#[derive(Default)]
pub(super) struct Document {
    pub states: Vec<State>,
    pub moves: Vec<Move>,
}

pub(super) struct State {
    pub line: usize,
    pub id: String,
    pub name: String,
    pub marks: Marks,
}

#[derive(Default)]
pub(super) struct Move {
    pub line: usize,
    pub from: String,
    pub to: String,
    pub read: String,
}

/// Reads the document as a stream, so its depth costs no stack. Only XML's own five entities are
/// known: none that the file defines is expanded.
pub(super) fn read(text: &str) -> Result<Document, TableError> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut walk = Walk::default();
    let (mut line, mut counted) = (1, 0);
    loop {
        let event = reader.read_event();
        let position = match event {
            Ok(_) => reader.buffer_position(),
            Err(_) => reader.error_position(),
        };
        let position =
            usize::try_from(position).map_or(text.len(), |p| p.clamp(counted, text.len()));
        line += text.as_bytes()[counted..position]
            .iter()
            .filter(|&&b| b == b'\n')
            .count();
        counted = position;
        let outcome = match event {
            Ok(Event::Eof) if walk.path.is_empty() => return Ok(walk.document),
            Ok(event) => walk.step(event, line),
            Err(error) => Err(broken(error)),
        };
        outcome.map_err(|cause| TableError::at(line, cause))?;
    }
}

fn broken(error: impl std::fmt::Display) -> String {
    format!("the XML is broken: {error}")
}

#[derive(Default)]
struct Walk {
    document: Document,
    /// The names of the open elements.
    path: Vec<String>,
    /// The text since the last tag.
    text: String,
    /// Whether that text has a line end that is not written as a reference.
    is_indented: bool,
}

impl Walk {
    fn step(&mut self, event: Event, line: usize) -> Result<(), String> {
        match event {
            Event::Start(tag) => {
                let name = String::from_utf8_lossy(tag.local_name().as_ref()).into_owned();
                self.open(&name, &tag, line)?;
                self.path.push(name);
                (self.text, self.is_indented) = (String::new(), false);
            }
            Event::End(_) => {
                let name = self.path.pop().unwrap_or_default();
                self.close(&name)?;
            }
            Event::Text(text) => {
                let text = text.decode().map_err(broken)?;
                self.is_indented |= text.contains('\n');
                self.text += &text;
            }
            Event::CData(text) => self.text += &text.decode().map_err(broken)?,
            Event::GeneralRef(reference) => {
                let name = reference.decode().map_err(broken)?;
                match (
                    reference.resolve_char_ref().map_err(broken)?,
                    resolve_xml_entity(&name),
                ) {
                    (Some(character), _) => self.text.push(character),
                    (_, Some(text)) => self.text += text,
                    _ => {
                        return Err(format!(
                            "the entity &{name}; is not expanded; write its text"
                        ));
                    }
                }
            }
            Event::Eof => return Err(broken(format!("<{}> is not closed", self.parent()))),
            _ => {}
        }
        Ok(())
    }

    fn parent(&self) -> &str {
        self.path.last().map_or("", String::as_str)
    }

    fn open(&mut self, name: &str, tag: &BytesStart, line: usize) -> Result<(), String> {
        let attribute = |key| match tag.try_get_attribute(key).map_err(broken)? {
            Some(found) => {
                let value = found.normalized_value(XmlVersion::Implicit1_0);
                Ok::<_, String>(Some(value.map_err(broken)?.trim().to_owned()))
            }
            None => Ok(None),
        };
        let parent = self.path.last().map_or("", String::as_str);
        match (parent, name, self.document.states.last_mut()) {
            ("", "structure", _) => {}
            ("", _, _) => return Err(format!("<{name}> is not JFLAP's <structure>")),
            ("structure" | "automaton", "state", _) => self.document.states.push(State {
                line,
                id: attribute("id")?.ok_or("the state has no id")?,
                name: attribute("name")?.unwrap_or_default(),
                marks: Marks::default(),
            }),
            ("structure" | "automaton", "transition", _) => self.document.moves.push(Move {
                line,
                ..Move::default()
            }),
            ("state", "initial", Some(state)) => state.marks.is_start = true,
            ("state", "final", Some(state)) => state.marks.is_final = true,
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str) -> Result<(), String> {
        let mut text = std::mem::take(&mut self.text);
        if self.is_indented {
            text = text.trim().into();
        }
        let parent = self.path.last().map_or("", String::as_str);
        match (parent, name, self.document.moves.last_mut()) {
            ("structure", "type", _) if text.trim() != "fa" => {
                return Err(format!(
                    "this JFLAP file is of the type {:?}; only finite automata (fa) are read",
                    text.trim()
                ));
            }
            ("transition", "from", Some(step)) => step.from = text,
            ("transition", "to", Some(step)) => step.to = text,
            ("transition", "read", Some(step)) => step.read = text,
            _ => {}
        }
        Ok(())
    }
}
