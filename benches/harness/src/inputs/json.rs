//! JSON made from other JSON.

use serde_json::Value;

/// The same tokens with no blanks between them.
pub fn minify(json: &str) -> String {
    let (mut in_string, mut escaped) = (false, false);
    let mut minified = json.to_owned();
    minified.retain(|character| {
        in_string ^= character == '"' && !escaped;
        escaped = character == '\\' && !escaped;
        in_string || !character.is_ascii_whitespace()
    });
    minified
}

/// The text of every object and array inside `json`, at any depth.
pub fn containers(json: &str) -> anyhow::Result<Vec<String>> {
    let root: Value = serde_json::from_str(json)?;
    let mut pending = vec![&root];
    let mut texts = Vec::new();
    while let Some(value) = pending.pop() {
        match value {
            Value::Array(items) => pending.extend(items),
            Value::Object(members) => pending.extend(members.values()),
            _ => continue,
        }
        texts.push(value.to_string());
    }
    Ok(texts)
}

#[cfg(test)]
mod tests {
    #[test]
    fn minifying_leaves_strings_alone() {
        assert_eq!(
            super::minify(r#"[ "a \" b\\" , "c d" ]"#),
            r#"["a \" b\\","c d"]"#
        );
    }
}
