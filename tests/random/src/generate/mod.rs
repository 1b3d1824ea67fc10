//! Seeded random grammars: a family's rules, with the other features mixed in.

mod corners;
mod families;
mod idioms;
mod keywords;
mod lookaround;
mod patterns;
mod steering;

use fastrand::Rng;

use crate::Reference;
use crate::grammar::{Callback, Change, Form, Grammar, Rule};
use corners::*;
use families::*;
use idioms::*;
use keywords::*;
use lookaround::*;
use patterns::{HUGE, Palette, one_in, pick};
use steering::*;

type Family = fn(bool, &mut Rng) -> Vec<Rule>;

/// Seeds take these in turn.
const TOKENIZERS: [Family; 30] = [
    overlapping,
    folded_keywords,
    language,
    runs,
    data,
    loops,
    long_keywords,
    operators,
    closers,
    literals,
    language,
    short_keywords,
    overlapping,
    runs,
    refusals_in_loops,
    guarded,
    odd_keywords,
    contested_blanks,
    rewinds,
    odd_keywords,
    lookaround,
    lazy_lookaheads,
    lookaround,
    many_keywords,
    large,
    large_beyond_ascii,
    far_lookaheads,
    placed,
    boundaries_among_bytes,
    open_ended,
];
/// The places in [`TOKENIZERS`] of the families that need a setting.
const PLACED: usize = 27;
const BOUNDARIES_AMONG_BYTES: usize = 28;
const STRUCTS: [Family; 11] = [
    overlapping,
    shapes,
    forked_shapes,
    wanderers,
    runs,
    overlapping,
    loops,
    lookaround,
    lazy_lookaheads,
    large,
    far_lookaheads,
];

/// Any run of this many seeds has a grammar of every family.
pub const FAMILIES: u64 = (TOKENIZERS.len() + STRUCTS.len()) as u64;

/// The grammar of `seed`.
pub fn generate(seed: u64) -> Reference {
    let rng = &mut Rng::with_seed(seed);
    loop {
        if let Some(reference) = Reference::new(draft(seed, rng), rng) {
            return reference;
        }
    }
}

/// A regex over characters, like those of the grammars.
pub fn random_pattern(rng: &mut Rng) -> String {
    Palette::new(false, rng).pattern(3, rng)
}

fn draft(seed: u64, rng: &mut Rng) -> Grammar {
    let place = (seed % FAMILIES) as usize;
    let is_bytes = one_in(5, rng) || place == BOUNDARIES_AMONG_BYTES;
    let family = TOKENIZERS.iter().chain(&STRUCTS).nth(place).unwrap();
    let is_struct = place >= TOKENIZERS.len();
    let mut grammar = Grammar {
        seed,
        is_struct,
        is_bytes,
        rules: family(is_bytes, rng),
        ..Grammar::default()
    };
    // Every third round of the families stays plain, as most features turn some shortcut off.
    let is_mixed = (seed / FAMILIES) % 3 != 0;
    if is_struct {
        grammar.rules.retain(|rule| !rule.is_nested());
        grammar.rules.truncate(rng.usize(1..4));
        grammar.finds = rng.bool();
    } else if is_mixed {
        add_rules(&mut grammar, rng);
    }
    if is_mixed {
        add_conditions(&mut grammar, rng);
    }
    if !is_struct {
        assign_variants(&mut grammar, is_mixed, rng);
        if is_mixed && one_in(3, rng) {
            add_modes(&mut grammar, rng);
        }
        if is_mixed {
            add_guards(&mut grammar, rng);
            add_steering_callbacks(&mut grammar, rng);
            add_corners(&mut grammar, rng);
        }
        add_markers(&mut grammar, rng);
        if place == PLACED {
            merge_unmatched_text(&mut grammar);
        }
        rng.shuffle(&mut grammar.rules);
    }
    for rule in &mut grammar.rules {
        // The derive refuses to ignore the case of a closer's other letters.
        rule.ignore_case &= rule.until.as_ref().is_none_or(|it| it.text.is_ascii());
    }
    if !is_bytes && one_in(6, rng) && !grammar.rules.iter().any(can_split_a_character) {
        read_text_as_bytes(&mut grammar);
    }
    grammar
}

fn read_text_as_bytes(grammar: &mut Grammar) {
    // Spelled in bytes, these classes take the macro seconds.
    let source = grammar.to_string();
    if HUGE.split(' ').any(|class| source.contains(class)) {
        return;
    }
    grammar.is_text_as_bytes = true;
    if !grammar.is_struct {
        grammar.rules.push(Rule::any_symbol(grammar));
    }
}

fn add_rules(grammar: &mut Grammar, rng: &mut Rng) {
    while one_in(4, rng) {
        let delimiters = pick(
            "/*,*/ (,) (*,*) a,b ab,ba aa,a a,ab é,中 <,</ {-,-} k,s",
            rng,
        );
        let (open, close) = delimiters.split_once(',').unwrap();
        grammar.rules.push(Rule::nested(open, close));
    }
    if one_in(4, rng) {
        grammar
            .rules
            .extend(overlapping(grammar.is_bytes, rng).into_iter().take(2));
    }
    if one_in(5, rng) {
        grammar.rules.push(closed_rule(rng));
    }
    // A twin differs from its rule only by the conditions that it gets.
    if one_in(3, rng) {
        grammar.rules.extend(rng.choice(&grammar.rules).cloned());
    }
}

fn add_conditions(grammar: &mut Grammar, rng: &mut Rng) {
    let palette = Palette::new(grammar.is_bytes, rng);
    for _ in 0..rng.usize(..5) {
        let rule = rng.choice(&mut grammar.rules).unwrap();
        let pattern = match rng.usize(..3) {
            0 => pick(
                r"[a-z] [0-9.] \x20*\( (?s:..)+ .*a.* [^a]+ .{1,3} \r?\n|$ = a*b",
                rng,
            )
            .into(),
            _ => palette.pattern(rng.usize(..3), rng),
        };
        match rng.usize(..6) {
            0 if !rule.is_nested() => rule.and = Some(format!("(?s:.*){pattern}(?s:.*)")),
            1 if !rule.is_nested() => rule.except = Some(pattern + pick("(?:) .*", rng)),
            2 => rule.followed_by = Some(pattern),
            3 | 4 => rule.not_followed_by = Some(pattern),
            _ => rule.ignore_case = true,
        }
    }
}

fn assign_variants(grammar: &mut Grammar, is_mixed: bool, rng: &mut Rng) {
    let count = grammar.rules.len();
    for (index, rule) in grammar.rules.iter_mut().enumerate() {
        if is_mixed && rng.usize(..count + 2) == 0 {
            rule.priority = Some(rng.u64(..8));
        }
        if rule.variant.is_none() || (rule.form == Form::Regex && one_in(8, rng)) {
            rule.variant = None;
            continue;
        }
        let variant = if one_in(8, rng) {
            rng.usize(..=index)
        } else {
            index
        };
        rule.variant = Some(variant);
        match rng.usize(..12) {
            0 if variant == index => _ = grammar.filled.insert(variant),
            1 if is_mixed && !grammar.filled.contains(&variant) => {
                rule.callback = rng.choice([Callback::RejectOdd, Callback::SkipOdd]);
            }
            _ => {}
        }
    }
}

fn add_modes(grammar: &mut Grammar, rng: &mut Rng) {
    let last = rng.usize(1..3);
    grammar.more_modes = last;
    add_parents(grammar, rng);
    for rule in &mut grammar.rules {
        rule.modes = (0..=last).filter(|_| !one_in(3, rng)).collect();
    }
    for index in 0..last + rng.usize(1..4) {
        let mode = if index < last {
            index + 1
        } else {
            rng.usize(..=last)
        };
        let change = match rng.usize(..if index < last { 3 } else { 6 }) {
            0 | 1 => Change::Push(mode),
            2 => Change::Switch(mode),
            _ => Change::Pop,
        };
        rng.choice(&mut grammar.rules).unwrap().change = Some(change);
    }
}
