//! Writes the pieces that the runtime's automata share: class tables, character maps and options.

use proc_macro2::TokenStream;
use quote::quote;

use super::data::Data;
use super::number;
use crate::machine::EntryId;
use crate::plan::{CharMap, Table, WideClasses};

pub fn classes(narrow: &Table, wide: &WideClasses, data: &mut Data) -> TokenStream {
    let narrow = data.table("CLASSES", narrow);
    let wide = match wide {
        WideClasses::Bytes => quote!(Wide::Bytes),
        WideClasses::Same(class) => quote!(Wide::Same(#class)),
        WideClasses::Mapped(map) => {
            let map = char_map(map, data);
            quote!(Wide::Mapped(#map))
        }
    };
    quote!(Classes { narrow: #narrow, wide: #wide })
}

pub fn char_map(map: &CharMap, data: &mut Data) -> TokenStream {
    let (index, leaves) = (
        data.table("INDEX", &map.index),
        data.table("LEAVES", &map.leaves),
    );
    quote!(CharMap { index: #index, leaves: #leaves })
}

pub fn entry(entry: Option<EntryId>) -> TokenStream {
    option(entry.map(|entry| number(entry.0)))
}

pub fn option(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}
