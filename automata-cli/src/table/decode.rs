//! Bytes to text.

use encoding_rs::Encoding;

use super::TableError;

/// Stands for bytes that are not UTF-8. They do no harm in a title or a comment.
pub(super) const STRAY: char = '\u{FFFF}';

const ADVICE: &str = "save the file as UTF-8";

pub(super) struct Decoded {
    pub text: String,
    /// The first byte that each [`STRAY`] stands for.
    strays: Vec<u8>,
}

impl Decoded {
    /// The error, or the stray byte on its line that is the likelier cause.
    pub fn blame(&self, error: TableError) -> TableError {
        let lines = (1..).zip(self.text.lines());
        let places = lines.flat_map(|(number, line)| line.matches(STRAY).map(move |_| number));
        let mut strays = places.zip(&self.strays);
        let Some((line, byte)) = strays.find(|(at, _)| error.line.is_none_or(|line| line == *at))
        else {
            return error;
        };
        let cause = format!("the byte {byte:#04X} is not UTF-8; {ADVICE}");
        match error.line {
            Some(_) => TableError::at(line, cause),
            None => TableError::whole(format!("{error}; also, on line {line} {cause}")),
        }
    }
}

/// Decodes UTF-8, UTF-16 or what an XML declaration names, ends every line with `\n`, and drops
/// the marks that editors hide.
pub(super) fn decode(bytes: &[u8]) -> Result<Decoded, TableError> {
    let mut strays = Vec::new();
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] => return Err(not_text()),
        [0xFF, 0xFE, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] => utf16(bytes, u16::from_be_bytes)?,
        // Without a mark, UTF-16 shows in the zero half of each ASCII character.
        _ if bytes.contains(&0) => {
            let zeros = |half| {
                bytes
                    .iter()
                    .skip(half)
                    .step_by(2)
                    .filter(|&&b| b == 0)
                    .count()
            };
            let is_little = zeros(1) >= zeros(0);
            if zeros(usize::from(is_little)) < bytes.len() / 4 {
                return Err(not_text());
            }
            utf16(
                bytes,
                if is_little {
                    u16::from_le_bytes
                } else {
                    u16::from_be_bytes
                },
            )?
        }
        _ => match declared_encoding(bytes) {
            Some(encoding) => encoding.decode_without_bom_handling(bytes).0.into_owned(),
            None => utf8(bytes, &mut strays),
        },
    };
    if text.contains('\0') {
        return Err(not_text());
    }
    // Ctrl-Z ends a DOS file.
    let text = with_line_feeds(text.trim_end_matches('\x1A'));
    let text = text.replace(['\u{FEFF}', '\u{200B}'], "");
    Ok(Decoded { text, strays })
}

/// The legacy encoding in an XML declaration.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let quick_xml::events::Event::Decl(declaration) =
        quick_xml::Reader::from_reader(bytes).read_event().ok()?
    else {
        return None;
    };
    let encoding = Encoding::for_label(&declaration.encoding()?.ok()?)?;
    let is_legacy = encoding.output_encoding() != encoding_rs::UTF_8;
    (is_legacy && Encoding::for_bom(bytes).is_none()).then_some(encoding)
}

fn utf8(bytes: &[u8], strays: &mut Vec<u8>) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        if let Some(&byte) = chunk.invalid().first() {
            text.push(STRAY);
            strays.push(byte);
        }
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, TableError> {
    let pairs = bytes.chunks_exact(2);
    let (odd, mut text) = (pairs.remainder(), String::new());
    for character in char::decode_utf16(pairs.map(|pair| unit([pair[0], pair[1]]))) {
        text.push(character.map_err(|_| after(&text, "the UTF-16 is broken"))?);
    }
    match odd {
        [] => Ok(text),
        _ => Err(after(&text, "the UTF-16 ends in half a character")),
    }
}

fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// A fault right after the text `before`.
fn after(before: &str, cause: &str) -> TableError {
    let line = with_line_feeds(before).matches('\n').count() + 1;
    TableError::at(line, format!("{cause}; {ADVICE}"))
}

fn not_text() -> TableError {
    TableError::whole("this is not UTF-8 or UTF-16 text; save the table as UTF-8 text or CSV")
}
