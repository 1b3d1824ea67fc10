//! A callback that is sure to skip costs no more than a `skip` rule.

use crate::diagnostics::Diagnostics;
use crate::expand::package_root;
use crate::grammar::Face;
use crate::machine::Actions;
use crate::parse;

fn is_plain_skip(face: Face, callback: &str) -> bool {
    let source = format!(r#"enum Token {{ #[token(" ", {callback})] Blank }}"#);
    let (mut input, diagnostics) = (
        syn::parse_str(&source).unwrap(),
        &mut Diagnostics::default(),
    );
    if face == Face::Logos {
        input = parse::from_logos(input, diagnostics).unwrap();
    }
    let actions = Actions::new(&parse::grammar(&input, face, &package_root(), diagnostics));
    actions.of_rule(0) == actions.skip()
}

#[test]
fn only_the_crates_own_names_are_trusted() {
    for (face, root) in [(Face::Recognizer, "recognizer"), (Face::Logos, "logos")] {
        for (callback, expected) in [
            ("ROOT::skip", true),
            ("callback = ::ROOT::skip", true),
            ("|_| ROOT::Skip", true),
            ("|_| { ROOT::Skip }", true),
            ("skip", false),
            ("my::ROOT::skip", false),
            ("|_| { count(); ROOT::Skip }", false),
        ] {
            let callback = callback.replace("ROOT", root);
            assert_eq!(is_plain_skip(face, &callback), expected, "{callback}");
        }
    }
}
