//! Numbers values by their place in a short list.

/// The index of `item` in `list`, to which it is added if it is new.
pub fn index_of<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    let known = list.iter().position(|known| *known == item);
    known.unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}
