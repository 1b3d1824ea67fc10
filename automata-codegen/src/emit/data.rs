//! Writes byte tests, table lookups and runs, and collects the constants that they refer to.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::number;
use crate::numbering::index_of;
use crate::plan::{ByteSet, Run, Table, Term};

/// Whether a table is declared as a `const` or as a `static`.
enum Storage {
    /// Takes one load less to reach, but each unit of compilation that uses it has a copy.
    Constant,
    Static,
}

const LARGEST_CONSTANT_TABLE: usize = 1024;

/// The constants and helper functions that some generated code needs. They are collected while that
/// code is written, and must then be placed before it.
#[derive(Default)]
pub struct Data {
    items: TokenStream,
    constants: Vec<(Vec<u8>, Ident)>,
    /// The sets that are tested by a lookup. Eight share a table, with one bit each.
    sets: Vec<ByteSet>,
    /// The sets for which a function `stops_N` has been declared, indexed by `N`.
    vector_sets: Vec<ByteSet>,
    /// Whether the input is one word or line, rather than a file.
    input_is_short: bool,
}

impl Data {
    pub fn for_short_input() -> Self {
        Self {
            input_is_short: true,
            ..Self::default()
        }
    }

    /// Declares `bytes` as a constant, and returns an expression of type `&[u8; N]` for it.
    pub fn bytes(&mut self, name: &str, bytes: &[u8]) -> TokenStream {
        let name = self.declare(name, bytes, Storage::Constant);
        quote!(&#name.0)
    }

    /// Declares an item that holds `bytes`, unless an equal one exists, and returns its name.
    fn declare(&mut self, name: &str, bytes: &[u8], storage: Storage) -> Ident {
        if let Some((_, known)) = self.constants.iter().find(|(known, _)| known == bytes) {
            return known.clone();
        }
        let name = format_ident!("{name}_{}", self.constants.len());
        self.constants.push((bytes.to_vec(), name.clone()));
        let (length, bytes) = (number(bytes.len()), Literal::byte_string(bytes));
        self.items.extend(match storage {
            Storage::Constant => quote!(const #name: &Aligned<[u8; #length]> = &Aligned(*#bytes);),
            Storage::Static => quote!(static #name: Aligned<[u8; #length]> = Aligned(*#bytes);),
        });
        name
    }

    /// Declares the bytes of `table`, and returns an expression for it as the runtime's `Table`.
    pub fn table(&mut self, name: &str, table: &Table) -> TokenStream {
        let storage = match table.bytes.len() {
            ..=LARGEST_CONSTANT_TABLE => Storage::Constant,
            _ => Storage::Static,
        };
        let name = self.declare(name, &table.bytes, storage);
        let width = number(table.width.into());
        quote!(Table { bytes: &#name.0, width: #width })
    }

    /// An expression for the number that `table` gives the variable `byte`.
    pub fn lookup(&mut self, name: &str, table: &Table) -> TokenStream {
        if table.width == 1 {
            let name = self.declare(name, &table.bytes, Storage::Constant);
            return quote!((#name.0[byte as usize] as usize));
        }
        if table.width == 2 {
            let bytes = self.bytes(name, &table.bytes);
            return quote!((pair(#bytes, byte as usize) as usize));
        }
        let table = self.table(name, table);
        quote!((#table).get(byte as usize))
    }

    /// An expression for whether the variable `byte` is in `set`.
    pub fn test(&mut self, set: ByteSet) -> TokenStream {
        let (ranges, others) = (set.ranges(), (!set).ranges());
        match (&ranges[..], &others[..]) {
            (_, []) => quote!(true),
            ([], _) => quote!(false),
            (&[only], _) => in_range(only),
            (_, &[only]) => {
                let other = in_range(only);
                quote!(!(#other))
            }
            _ => {
                let index = index_of(&mut self.sets, set);
                let (table, bit) = (
                    format_ident!("SETS_{}", index / 8),
                    number(1 << (index % 8)),
                );
                quote!(#table[byte as usize] & #bit != 0)
            }
        }
    }

    /// An expression for the offset where a run from the variable `at` ends.
    pub fn run(&mut self, run: &Run) -> TokenStream {
        match run {
            Run::Everything => quote!(if at < bytes.len() { bytes.len() } else { at }),
            Run::UntilPair(first, second) => {
                let [first, second] = [*first, *second].map(Literal::byte_character);
                quote!(run_until(bytes, at, #first, #second))
            }
            Run::Scalar(set) => {
                let test = self.test(*set);
                quote!(run_scalar(bytes, at, #[inline(always)] |byte| #test))
            }
            Run::Vector {
                set,
                terms,
                stops,
                lead,
                is_short,
            } => {
                let known = self.vector_sets.len();
                let index = index_of(&mut self.vector_sets, *set);
                let name = format_ident!("stops_{index}");
                if index == known {
                    let lanes = terms
                        .iter()
                        .map(|term| lanes(&quote!(block), term))
                        .reduce(|all, next| quote!(#all.or(#next)));
                    let stops = if *stops { quote!(at) } else { quote!(outside) };
                    self.items.extend(quote! {
                        #[inline(always)]
                        fn #name(block: Block) -> Stops {
                            Stops::#stops(#lanes)
                        }
                    });
                }
                if self.input_is_short {
                    return quote!(run_in_short_text(bytes, at, #name));
                }
                let (test, lead) = (self.test(*set), number(*lead));
                quote!(run::<#lead, #is_short>(bytes, at, #name, #[inline(always)] |byte| #test))
            }
        }
    }
}

impl ToTokens for Data {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.items.clone());
        for (index, sets) in self.sets.chunks(8).enumerate() {
            let bits = Table::of_sets(sets).bytes;
            let (name, bits) = (format_ident!("SETS_{index}"), Literal::byte_string(&bits));
            tokens.extend(quote!(const #name: &[u8; 256] = #bits;));
        }
    }
}

fn in_range((first, last): (u8, u8)) -> TokenStream {
    let (low, high) = (
        Literal::byte_character(first),
        Literal::byte_character(last),
    );
    if first == last {
        quote!(byte == #low)
    } else {
        quote!(in_range(byte, #low, #high))
    }
}

/// An expression for which bytes of `block` pass `term`.
pub fn lanes(block: &TokenStream, term: &Term) -> TokenStream {
    let lowercased = term.lowercased.then(|| quote!(.lowercased()));
    let block = quote!(#block #lowercased);
    let (first, last) = (
        Literal::byte_character(term.first),
        Literal::byte_character(term.last),
    );
    if term.first == term.last {
        quote!(#block.is(#first))
    } else {
        quote!(#block.within(#first, #last))
    }
}
