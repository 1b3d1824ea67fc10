//! Bytes to text.

use super::TableError;

/// Decodes UTF-8 or UTF-16, ends every line with `\n`, and drops the marks that editors hide.
pub(super) fn decode(bytes: &[u8]) -> Result<String, TableError> {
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
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => text.into(),
            Err(error) => {
                let (valid, rest) = bytes.split_at(error.valid_up_to());
                let cause = format!("the byte {:#04X} is not UTF-8", rest[0]);
                return Err(after(&String::from_utf8_lossy(valid), &cause));
            }
        },
    };
    if text.contains('\0') {
        return Err(not_text());
    }
    // Ctrl-Z ends a DOS file.
    let text = with_line_feeds(text.trim_end_matches('\x1A'));
    Ok(text.replace(['\u{FEFF}', '\u{200B}'], ""))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, TableError> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::new();
    for character in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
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
    TableError::at(line, format!("{cause}; save the file as UTF-8"))
}

fn not_text() -> TableError {
    TableError::whole("this is not UTF-8 or UTF-16 text; save the table as UTF-8 text or CSV")
}
