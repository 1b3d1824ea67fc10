//! A rule costs only the tokens that could match it: on real text, whatever the idiom, nearly no
//! token reaches the table interpreter.

#[test]
fn fewer_than_one_token_in_a_thousand_is_interpreted() {
    let text = race_idioms::text().unwrap();
    let mut slow = Vec::new();
    for row in idioms_ours::RULES {
        let (matches, interpreted) = row.count_interpreted.unwrap()(&text);
        assert!(
            matches > text.len() / 20,
            "{} has only {matches} matches",
            row.name
        );
        if interpreted * 1000 >= matches {
            slow.push(format!("{}: {interpreted} of {matches}", row.name));
        }
    }
    assert!(slow.is_empty(), "{slow:#?}");
}
