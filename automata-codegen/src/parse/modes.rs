//! Every declared mode has a rule and can be entered.

use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, ModeChange, ModeId};

pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    // A rule that was left out may be the one that fills or enters a mode.
    if diagnostics.has_errors() {
        return;
    }
    let rules_in = |mode| grammar.rules.iter().filter(move |rule| rule.is_in(mode));
    let mut entered = vec![ModeId(0)];
    let mut next = 0;
    while let Some(&mode) = entered.get(next) {
        for rule in rules_in(mode) {
            match rule.options.mode_change {
                Some(ModeChange::Push(to) | ModeChange::Switch(to)) if !entered.contains(&to) => {
                    entered.push(to)
                }
                _ => {}
            }
        }
        next += 1;
    }

    for (mode, name) in grammar.modes().zip(&grammar.settings.modes) {
        if rules_in(mode).next().is_none() {
            let help = format!("add `mode = {name}` to a rule, or remove the mode");
            diagnostics.error(name, format!("mode `{name}` has no rules\nhelp: {help}"));
        } else if !entered.contains(&mode) {
            let help =
                format!("add `push = {name}` or `switch = {name}` to a rule of a mode in use");
            diagnostics.error(
                name,
                format!("mode `{name}` is never entered\nhelp: {help}"),
            );
        }
    }
}
