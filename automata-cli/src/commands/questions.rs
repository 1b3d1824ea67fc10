//! The commands that answer yes or no.

use std::io::Write;

use automata_core::{Dfa, Unit};

use super::Answer;
use crate::args::{Options, Run, Two};
use crate::doubts;
use crate::failure::{Failure, unless_closed};
use crate::operand::{Operand, set_text};

type Outcome = Result<Answer, Failure>;

pub fn equiv(two: &Two, options: &Options, out: &mut dyn Write) -> Outcome {
    let (a, b) = load_both(two, options)?;
    let objection = a.check_equivalent(&b)?.witness().map(|word| {
        let side = if a.accepts(&word) { "first" } else { "second" };
        format!("only the {side} accepts {word}")
    });
    answer(objection, out)
}

pub fn subset(two: &Two, options: &Options, out: &mut dyn Write) -> Outcome {
    let (a, b) = load_both(two, options)?;
    let witness = a.check_subset(&b, &options.limits())?.witness();
    answer(
        witness.map(|word| format!("only the first accepts {word}")),
        out,
    )
}

pub fn disjoint(two: &Two, options: &Options, out: &mut dyn Write) -> Outcome {
    let (a, b) = load_both(two, options)?;
    let witness = a.check_disjoint(&b, &options.limits())?.witness();
    answer(witness.map(|word| format!("both accept {word}")), out)
}

/// Simulates the NFA, so that a pattern with a huge DFA can still be tried.
pub fn matches(run: &Run, trace: bool, options: &Options, out: &mut dyn Write) -> Outcome {
    let (operand, text) = load_run(run, options)?;
    let quoted = |part| quote(part, options.unit());
    let (mut read, mut accepts) = (0, false);
    for (end, states) in operand.nfa.trace(text) {
        if trace {
            let symbol = if end == 0 {
                "start".into()
            } else {
                quoted(&text[read..end])
            };
            unless_closed(writeln!(
                out,
                "{symbol:7} {}",
                set_text(&operand.names, &states)
            ))?;
        }
        (read, accepts) = (end, states.iter().any(|&s| operand.nfa.is_accepting(s)));
    }
    let objection = if read < text.len() {
        let (before, rest) = (quoted(&text[..read]), quoted(&text[read..]));
        Some(format!("stuck after {before}, with {rest} left"))
    } else {
        (!accepts).then(|| format!("{} ends in no final state", quoted(text)))
    };
    answer(objection, out)
}

pub fn pump(run: &Run, options: &Options, out: &mut dyn Write) -> Outcome {
    let (operand, text) = load_run(run, options)?;
    let dfa = operand.minimal()?;
    if let Some(parts) = dfa.pump(text) {
        let (x, y, z) = (parts.prefix, parts.cycle, parts.suffix);
        writeln!(out, "x = {x}\ny = {y}\nz = {z}")?;
        return Ok(Answer::Yes);
    }
    let objection = match dfa.accepts(text) {
        true => "is too short: its run repeats no state of the minimal DFA",
        false => "is not accepted",
    };
    answer(
        Some(format!("{} {objection}", quote(text, options.unit()))),
        out,
    )
}

fn load_both(two: &Two, options: &Options) -> Result<(Dfa, Dfa), Failure> {
    let (a, b) = Operand::load_pair(&two.first.a, &two.b, options)?;
    Ok((a.minimal()?, b.minimal()?))
}

fn load_run<'a>(run: &'a Run, options: &Options) -> Result<(Operand, &'a [u8]), Failure> {
    let operand = Operand::load(&run.operand.a, options)?;
    if options.unit() == Unit::Char && run.text.to_str().is_none() {
        return Err(Failure::Message(
            "the text is not UTF-8; pass --bytes to read bytes".into(),
        ));
    }
    let text = run.text.as_encoded_bytes();
    doubts::check_text(text, &operand.nfa.alphabet().universe(), options);
    Ok((operand, text))
}

fn quote(text: &[u8], unit: Unit) -> String {
    match unit {
        Unit::Char => format!("{:?}", String::from_utf8_lossy(text)),
        Unit::Byte => format!("b\"{}\"", text.escape_ascii()),
    }
}

fn answer(objection: Option<String>, out: &mut dyn Write) -> Outcome {
    let (answer, line) = match objection {
        None => (Answer::Yes, "yes".into()),
        Some(objection) => (Answer::No, format!("no: {objection}")),
    };
    unless_closed(writeln!(out, "{line}"))?;
    Ok(answer)
}
