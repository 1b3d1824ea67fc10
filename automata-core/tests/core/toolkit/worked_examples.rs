//! Classic exercises with known answers.

use automata_core::{Builder, Dfa, Limits, Partition, StateId};

use super::{assert_same_language, table, text};

fn over(alphabet: &str, pattern: &str) -> Dfa {
    Dfa::parse_over(pattern, alphabet).unwrap()
}

/// Each block as its states' names run together.
fn show(builder: &Builder, partition: &Partition) -> String {
    let name = |state: &StateId| builder.names()[state.index()].as_str();
    let blocks = partition.blocks().into_iter();
    let blocks: Vec<String> = blocks.map(|b| b.iter().map(name).collect()).collect();
    blocks.join(" ")
}

/// Moore's rounds, after checking that the other two minimisers end the same way.
fn rounds(builder: &Builder) -> Vec<String> {
    let (dfa, limits) = (builder.dfa().unwrap(), Limits::default());
    let rounds = dfa.moore_rounds(&limits).unwrap();
    let filled = dfa.pair_table(&limits).unwrap().partition();
    assert_eq!(rounds.last(), Some(&filled));
    assert_eq!(dfa.equivalent_states(), filled);
    rounds.iter().map(|round| show(builder, round)).collect()
}

#[test]
fn pairs_of_unequal_bits() {
    let reachable = "1:2,4 2:5,3 3:2,6 4:1,5 5:5,5 6:3,5";
    let whole = table("01", &format!("{reachable} 7:6,8 8:7,3"), "1 3 7");
    let (dfa, part) = (whole.dfa().unwrap(), table("01", reachable, "1 3"));
    assert_eq!(dfa.canonical().state_count(), 6);
    assert!(dfa.is_isomorphic(&part.dfa().unwrap()));
    assert_eq!(rounds(&part), ["13 2456", "13 2 46 5"]);
    assert_same_language(&dfa, &over("01", "(01|10)*"));
}

#[test]
fn texts_that_end_in_abb() {
    let builder = table("ab", "A:B,C B:B,D C:B,C D:B,E E:B,C", "E");
    assert_eq!(rounds(&builder), ["ABCD E", "ABC D E", "AC B D E"]);
    assert_same_language(&builder.dfa().unwrap(), &over("ab", "(a|b)*abb"));
}

#[test]
fn two_dead_states() {
    let builder = table("ab", "1:2,3 2:4,4 3:4,3 4:5,5 5:5,5", "2 3");
    assert_eq!(rounds(&builder).last().unwrap(), "1 2 3 45");
    assert_same_language(&builder.dfa().unwrap(), &over("ab", "a|b+"));
}

#[test]
fn table_filling_before_trimming() {
    let builder = table("01", "A:B,F B:G,C C:A,C D:C,G E:H,F F:C,G G:G,E H:G,C", "C");
    assert_eq!(rounds(&builder).last().unwrap(), "AE BH C DF G");
    let pairs = builder.dfa().unwrap().pair_table(&Limits::default());
    let [a, g] = ["A", "G"].map(|name| builder.state(name).unwrap());
    assert_eq!(text(&pairs.unwrap().witness(a, g).unwrap()), "01");
}

#[test]
fn a_ring_folds_in_half() {
    let builder = table("a", "0:1 1:2 2:3 3:4 4:5 5:0", "2 5");
    assert_eq!(rounds(&builder).last().unwrap(), "03 14 25");
}

#[test]
fn union_find_closure() {
    let rows = "1:2,3 2:2,4 3:2,3 4:2,5 5:2,3 6:7,6 7:7,8 8:7,9 9:7,6";
    let builder = table("ab", rows, "5 9");
    let (dfa, state) = (builder.dfa().unwrap(), |name| builder.state(name).unwrap());
    let closure = dfa.equate(state("1"), state("6")).unwrap();
    assert_eq!(show(&builder, &closure), "136 27 48 59");
    assert_eq!(text(&dfa.equate(state("3"), state("7")).unwrap_err()), "bb");
}

#[test]
fn state_elimination_of_a_counter() {
    let dfa = table("ab", "1:1,3 2:2,1 3:3,2", "3").dfa().unwrap();
    for text in super::texts(7) {
        assert_eq!(dfa.accepts(&text), text.matches('b').count() % 3 == 1);
    }
    let pattern = dfa.to_pattern(&Limits::default()).unwrap();
    assert_same_language(&over("ab", &pattern), &over("ab", "a*b(ba*ba*b|a)*"));
}

#[test]
fn myhill_nerode_classes() {
    for (pattern, expected) in [
        ("(ab|ba)*", ",a,b,aa"),
        ("a|b+", ",a,b,aa"),
        ("(ab|aba)*", ",a,b,ab,aba"),
        ("(ab|aab)*", ",a,b,aa"),
    ] {
        let classes: Vec<_> = over("ab", pattern).nerode_classes().collect();
        assert_eq!(Vec::from_iter(classes.iter().map(text)).join(","), expected);
    }
}

#[test]
fn a_monoid_of_fifteen() {
    let dfa = over("ab", "(ab|ba)*");
    for dfa in [dfa.complete(), dfa] {
        let monoid = dfa.transition_monoid(&Limits::default()).unwrap();
        assert_eq!(monoid.element_count(), 15);
    }
}

#[test]
fn decimals_divisible_by_two_or_three() {
    let (digits, limits) = ("0123456789", Limits::default());
    let row = |rest: u32| {
        let targets: Vec<_> = (0..10).map(|d| ((rest + d) % 3).to_string()).collect();
        format!("{rest}:{}", targets.join(","))
    };
    let by_three = table(digits, &[0, 1, 2].map(row).join(" "), "0").dfa();
    let either = over(digits, ".*[02468]").union(&by_three.unwrap(), &limits);
    let decimals = over(digits, "0|[1-9].*");
    let dfa = either.unwrap().intersection(&decimals, &limits).unwrap();
    assert_eq!(dfa.minimize().complete().state_count(), 8);
    assert!(["0", "3", "6", "244"].iter().all(|text| dfa.accepts(text)));
    assert!(!["1", "03", "00"].iter().any(|text| dfa.accepts(text)));
}

#[test]
fn a_false_identity() {
    let no_two_ones = over("01", "[01]*11[01]*").complement();
    let verdict = over("01", "0*|0*(10+)*(0|1)").check_equivalent(&no_two_ones);
    assert_eq!(text(&verdict.unwrap().witness().unwrap()), "10");
}

#[test]
fn unions_that_add_nothing() {
    let dfa = over("01", "(01)*");
    for other in [&dfa, &over("01", "[0&&1]")] {
        let union = dfa.union(other, &Limits::default()).unwrap();
        assert_same_language(&union, &dfa);
        assert!(union.minimize().is_isomorphic(&dfa));
    }
}

#[test]
fn the_nth_symbol_from_the_end() {
    for n in 0..10 {
        let dfa = over("ab", &format!("(a|b)*a(a|b){{{n}}}"));
        assert_eq!(dfa.complete().state_count(), 2 << n);
    }
}
