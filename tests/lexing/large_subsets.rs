//! Patterns whose subset construction passes the limits, though their minimal DFA does not.

use recognizer::Recognizer;

use crate::tokens::show;

#[test]
fn counts_that_overlap() {
    #[derive(Recognizer)]
    #[regex(r"(\w{1,30}\s?){1,50}")]
    struct Words;
    #[derive(Recognizer, Debug)]
    enum Token {
        #[regex("[ac]{0,15}a[ac]{0,15}")]
        Letters,
        #[regex(r#""[^"]*coder[^"]{0,40}""#)]
        Quote,
    }
    assert!(Words::is_match(&"é".repeat(1500)) && !Words::is_match(&"é".repeat(1501)));
    assert!(Words::is_match(&"a ".repeat(50)) && !Words::is_match(&"a ".repeat(51)));
    let [most, letters] = [31, 33].map(|count| "a".repeat(count));
    assert_eq!(
        show::<Token>(&letters),
        format!("Letters({most}) Letters(aa)")
    );
    let quote = |count| Token::recognize(&format!("\"coder coder{}\"", "x".repeat(count)));
    assert!(quote(40).is_some() && quote(41).is_none());
}

#[test]
fn a_length_bound_on_an_address() {
    #[derive(Recognizer)]
    #[regex(
        r"[a-z0-9._%+-]{1,64}@[a-z0-9.-]{1,253}\.[a-z]{2,63}",
        and = ".{1,254}"
    )]
    struct Address;
    let address = |name, host| format!("{}@{}.org", "n".repeat(name), "h".repeat(host));
    for (name, host, fits) in [
        (64, 185, true),
        (64, 186, false),
        (65, 1, false),
        (1, 248, true),
    ] {
        assert_eq!(Address::is_match(&address(name, host)), fits);
    }
    assert_eq!(Address::longest_prefix(&address(64, 186)), Some(254));
}

#[test]
fn a_union_of_seven_searches() {
    #[derive(Recognizer)]
    #[regex(
        ".*one.*two.*three|.*four.*five.*six|.*seven.*eight.*nine|.*ten.*eleven.*twelve\
         |.*red.*green.*blue|.*cat.*dog.*bird|.*sun.*moon.*star"
    )]
    struct Any;
    for (text, longest) in [
        ("one, two, three", Some(15)),
        ("é cat sun dog moon bird star!", Some(29)),
        ("red one blue two green", None),
        ("four five\nsix", None),
    ] {
        assert_eq!(Any::longest_prefix(text), longest);
        assert_eq!(Any::is_match(text), longest == Some(text.len()));
        assert_eq!(Any::is_match_const(text), longest == Some(text.len()));
    }
}
