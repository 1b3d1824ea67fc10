//! Writes a node's branch on the next byte.

use automata_core::ClassId;
use proc_macro2::TokenStream;
use quote::quote;

use super::{Data, Writer, number, remark};
use crate::plan::{Advance, Arm, Branch, Jump, NodeId, SingleTables, Topic, WideArm};

impl Writer<'_> {
    pub(super) fn branch(&mut self, id: NodeId, branch: &Branch, otherwise: &Jump) -> TokenStream {
        let (arms, wait) = (self.arms(id, branch), self.wait_for(0));
        let otherwise = self.jump(id, otherwise);
        if arms.is_empty() {
            return quote!(#wait #otherwise);
        }
        let wait = wait.into_iter();
        quote!(if let Some(byte) = byte_at(bytes, at) { #arms } #(else #wait)* #otherwise)
    }

    fn arms(&mut self, id: NodeId, branch: &Branch) -> TokenStream {
        let mut code = self.tests(id, branch.first.as_slice());
        let singles = branch.singles.as_ref().map(|tables| self.singles(tables));
        let remark = remark(self.code, id, Topic::Singles);
        code.extend(singles.map(|singles| quote!(#remark #singles)));
        code.extend(self.tests(id, &branch.tests));
        if let Some(table) = &branch.switch_table {
            let lookup = self.data.lookup("ARMS", table);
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

    fn singles(&mut self, tables: &SingleTables) -> TokenStream {
        let (action, none) = (
            self.data.lookup("ONE_BYTE", &tables.actions),
            number(tables.none),
        );
        let found = quote!(break 'scan Found::new(#action as u32, start, at + 1););
        let Some(prefixes) = &tables.prefixes else {
            return quote!(if #action < #none { #found });
        };
        let own = self.data.lookup("PREFIX", &prefixes.own);
        let extending = self.data.lookup("EXTENDS", &prefixes.extending);
        quote! {
            let extends = match byte_at(bytes, at + 1) { Some(byte) => #extending, None => usize::MAX };
            if #own & extends == 0 { #found }
        }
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
                    let (class, width) = #automaton.classes.at(input, at);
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

/// The method `Scanner::one_byte`, by which a caller finds a one-byte token without calling the
/// scanner.
pub fn one_byte(tables: &SingleTables, prelude: &TokenStream, rt: &TokenStream) -> TokenStream {
    let mut data = Data::default();
    let (action, none) = (
        data.lookup("ONE_BYTE", &tables.actions),
        number(tables.none),
    );
    quote! {
        const HAS_ONE_BYTE: #rt::bool = true;

        #[inline(always)]
        fn one_byte(bytes: &[#rt::u8], at: #rt::usize) -> #rt::Option<#rt::u32> {
            #prelude
            #data
            let byte = byte_at(bytes, at)?;
            if #action < #none { Some(#action as u32) } else { None }
        }
    }
}
