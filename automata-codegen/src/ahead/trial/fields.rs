//! Tells whether a text converts to a field's type, for the types that the runtime itself converts.

use proc_macro2::TokenStream;
use recognizer_runtime::FromText;
use syn::{GenericArgument, PathArguments, Type};

#[derive(Clone, Copy)]
pub enum Conversion {
    /// Every text that the lexer can match converts.
    Sure,
    /// This function tells whether a text converts.
    Checked(fn(&[u8]) -> bool),
    /// The conversion is the user's code, which cannot run here.
    Unknown,
}

impl Conversion {
    /// The conversion to `ty`, for a lexer that reads a `str` if `is_text`. A type is recognised by
    /// the last segment of its path, since paths cannot be resolved here.
    pub fn of(ty: &TokenStream, is_text: bool) -> Self {
        let Ok(ty) = syn::parse2::<Type>(ty.clone()) else {
            return Self::Unknown;
        };
        macro_rules! parsed {
            ($name:expr, $($known:ident)*) => {
                match $name {
                    $(stringify!($known) => Self::Checked(converts::<$known>),)*
                    _ => Self::Unknown,
                }
            };
        }
        match innermost(&ty, false).as_deref() {
            None => Self::Unknown,
            Some(BYTES) => Self::Sure,
            Some("str" | "String") if is_text => Self::Sure,
            Some("str" | "String") => Self::Checked(|text| std::str::from_utf8(text).is_ok()),
            Some(name) => {
                parsed!(name, u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool char)
            }
        }
    }
}

const BYTES: &str = "[u8]";

fn converts<T: for<'s> FromText<'s, [u8]>>(text: &[u8]) -> bool {
    T::from_text(text).is_some()
}

/// The name of the type inside any references and wrappers of the standard library.
fn innermost(ty: &Type, is_element: bool) -> Option<String> {
    let last = match ty {
        Type::Reference(reference) => return innermost(&reference.elem, false),
        Type::Paren(inner) => return innermost(&inner.elem, is_element),
        Type::Slice(slice) => return innermost(&slice.elem, true),
        Type::Path(path) => path.path.segments.last()?,
        _ => return None,
    };
    let name = last.ident.to_string();
    let PathArguments::AngleBracketed(arguments) = &last.arguments else {
        return match is_element {
            true => (name == "u8").then(|| BYTES.into()),
            false => Some(name),
        };
    };
    match (name.as_str(), arguments.args.last()?) {
        ("Option" | "Box" | "Cow" | "Vec", GenericArgument::Type(inner)) => {
            innermost(inner, name == "Vec")
        }
        _ => None,
    }
}
