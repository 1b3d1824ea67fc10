//! The choice of what to do with the next byte.

use automata_core::ClassId;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{Data, Writer, number, remark};
use crate::plan::{Advance, Arm, Branch, ByteSet, NodeId, Single, Topic, WideArm};

impl Writer<'_> {
    pub(super) fn branch(&mut self, id: NodeId, branch: &Branch) -> TokenStream {
        let mut code = self.tests(id, branch.first.as_slice());
        let singles = self.singles(&branch.singles);
        let remark = remark(self.code, id, Topic::Singles);
        code.extend(singles.map(|singles| quote!(#remark #singles)));
        code.extend(self.tests(id, &branch.tests));
        if !branch.switch.is_empty() {
            let numbered = branch
                .switch
                .iter()
                .enumerate()
                .map(|(index, arm)| (arm.bytes, index));
            let lookup = self.data.lookup("ARMS", numbered, branch.switch.len());
            let indices = (0..branch.switch.len()).map(number);
            let bodies = branch.switch.iter().map(|arm| self.arm(id, arm));
            code.extend(quote!(match #lookup { #(#indices => { #bodies })* _ => {} }));
        }
        code
    }

    fn tests(&mut self, id: NodeId, arms: &[Arm]) -> TokenStream {
        let test = |arm: &Arm| {
            let (test, body) = (self.data.test(arm.bytes), self.arm(id, arm));
            quote!(if #test { #body })
        };
        arms.iter().map(test).collect()
    }

    fn singles(&mut self, singles: &[Single]) -> Option<TokenStream> {
        let (action, none) = single_actions(singles, self.data)?;
        let found = quote!(break 'scan Found::new(#action as u32, start, at + 1););
        let prefixes: Vec<_> = singles
            .iter()
            .filter(|single| single.unless != ByteSet::EMPTY)
            .collect();
        if prefixes.is_empty() {
            return Some(quote!(if #action < #none { #found }));
        }

        // Each prefix shares a bit with the bytes that extend it. Bit 0 is for bytes that are no token.
        let bits = || {
            prefixes
                .iter()
                .enumerate()
                .map(|(index, prefix)| (prefix, 2 << index))
        };
        let own = singles
            .iter()
            .map(|single| (single.bytes, 0))
            .chain(bits().map(|(prefix, bit)| (prefix.bytes, bit)));
        let extended = |byte| {
            bits()
                .filter(|(prefix, _)| prefix.unless.contains(byte))
                .map(|(_, bit)| bit)
                .sum::<usize>()
        };
        let following = (0..=u8::MAX).map(|byte| (ByteSet::range(byte, byte), 1 + extended(byte)));
        let (own, following) = (
            self.data.lookup("PREFIX", own, 1),
            self.data.lookup("EXTENDS", following, 1),
        );
        Some(quote! {
            let extends = match byte_at(bytes, at + 1) { Some(byte) => #following, None => 1 };
            if #own & extends == 0 { #found }
        })
    }

    fn arm(&mut self, id: NodeId, arm: &Arm) -> TokenStream {
        let remark = remark(self.code, id, Topic::Arm(arm.bytes));
        let advance = self.advance(id, &arm.advance);
        quote!(#remark #advance)
    }

    fn advance(&mut self, id: NodeId, advance: &Advance) -> TokenStream {
        let (width, jump) = match advance {
            Advance::Stay(jump) => return self.jump(id, jump),
            Advance::Byte(jump) => (quote!(1), jump),
            Advance::Char(jump) => (quote!(char_width(byte)), jump),
            Advance::Classify(arms) => {
                let automaton = self.automaton;
                let arms = arms.iter().map(|arm| self.wide_arm(id, arm));
                return quote! {
                    let (class, width) = #automaton.classes.at(bytes, at);
                    match class { #(#arms)* _ => {} }
                };
            }
        };
        let jump = self.jump(id, jump);
        quote!(at += #width; #jump)
    }

    fn wide_arm(&mut self, id: NodeId, arm: &WideArm) -> TokenStream {
        let pattern = |classes: &[ClassId]| {
            let classes = classes.iter().map(|class| number(class.index()));
            quote!(#(#classes)|*)
        };
        let (automaton, classes, looping) =
            (self.automaton, pattern(&arm.classes), pattern(&arm.run));
        let run = (!arm.run.is_empty()).then(|| {
            quote!(at = #automaton.classes.run_wide(bytes, at, |class| match class { #looping => true, _ => false });)
        });
        let jump = self.jump(id, &arm.jump);
        quote!(#classes => { at += width; #run #jump })
    }
}

/// `Scanner::one_byte`, if there are any such tokens.
pub fn one_byte(
    singles: &[Single],
    prelude: &TokenStream,
    rt: &TokenStream,
) -> Option<TokenStream> {
    let mut data = Data::default();
    let (action, none) = single_actions(singles, &mut data)?;
    Some(quote! {
        const HAS_ONE_BYTE: #rt::bool = true;

        #[inline(always)]
        fn one_byte(bytes: &[#rt::u8], at: #rt::usize) -> #rt::Option<#rt::u32> {
            #prelude
            #data
            let byte = byte_at(bytes, at)?;
            if #action < #none { Some(#action as u32) } else { None }
        }
    })
}

/// An expression for the action of the variable `byte`, and the value that stands for none.
fn single_actions(singles: &[Single], data: &mut Data) -> Option<(TokenStream, Literal)> {
    let none = singles
        .iter()
        .map(|single| single.action.0 as usize + 1)
        .max()?;
    let actions = singles
        .iter()
        .map(|single| (single.bytes, single.action.0 as usize));
    Some((data.lookup("ONE_BYTE", actions, none), number(none)))
}
