//! Plans the generated scanner for one DFA: a node for each state, and then the passes that make
//! the nodes faster or fewer.
//!
//! The DFA is first copied into a [`Draft`], which some passes edit. `nodes` turns the draft into a
//! [`Code`], which the other passes edit. Whatever the scanner cannot decide, it leaves to the
//! runtime's table interpreter.

mod code;
mod draft;
mod layout;
mod nodes;
mod openers;
mod passes;
mod returns;
mod size;
mod verdicts;

use automata_core::Dfa;

use crate::grammar::{Pass, Passes};
use crate::machine::{EntryId, Machine};
pub use code::*;
pub use draft::*;
use nodes::Lookaheads;
use passes::{behind, blanks, dispatch, keywords, literals, one_byte, rewinds, runs};
use returns::Returns;
use verdicts::Verdicts;

/// Plans the scanner for one entry of `machine`. Also returns the draft that it was made from.
pub fn of_entry(machine: &Machine, entry: EntryId, goal: Goal, passes: Passes) -> (Code, Draft) {
    let verdicts = Verdicts::of(machine);
    let mut draft = Draft::of_entry(machine, entry, goal);
    openers::prepare(&mut draft, machine);
    if passes.has(Pass::Keywords) && goal != Goal::Lookahead {
        keywords::run(&mut draft, &verdicts);
    }
    draft.dfa = draft.dfa.minimize();

    let plan_lookahead = |entry| of_entry(machine, entry, Goal::Lookahead, passes).0;
    let mut lookaheads = Lookaheads::new(machine, &plan_lookahead);
    size::fit(draft, &mut |draft| {
        let returns = match passes.has(Pass::Rewinds) {
            true => rewinds::run(draft, &verdicts),
            false => Returns::by_marks(draft),
        };
        let mut code = nodes::plain(draft, &returns, Some(&mut lookaheads));
        shorten(&mut code, draft, Some(machine), passes);
        code
    })
}

/// Plans a scanner that says whether a whole text is in the language of the minimal `dfa`.
pub fn of_language(dfa: &Dfa, passes: Passes) -> (Code, Draft) {
    size::fit(Draft::of_language(dfa), &mut |draft| {
        let mut code = nodes::plain(draft, &Returns::never(draft), None);
        shorten(&mut code, draft, None, passes);
        code
    })
}

/// Runs those of `passes` that edit nodes. The order matters: see what each pass assumes.
fn shorten(code: &mut Code, draft: &Draft, machine: Option<&Machine>, passes: Passes) {
    if passes.has(Pass::Behind) {
        behind::run(code);
    }
    if let Some(machine) = machine.filter(|_| passes.has(Pass::Blanks)) {
        blanks::run(code, draft, machine);
    }
    if passes.has(Pass::OneByte) {
        one_byte::run(code);
    }
    if passes.has(Pass::Runs) {
        runs::run(code);
    }
    if passes.has(Pass::Literals) {
        literals::run(code);
    }
    if passes.has(Pass::Dispatch) {
        dispatch::run(code);
    }
}
