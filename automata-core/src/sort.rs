//! One stable sort for every type of item.
//!
//! The standard library's is compiled anew for each closure, and every user of the derive compiles
//! this crate and the macro.

use std::cmp::Ordering;

/// Like the slice method of this name.
pub fn sort_by_key<T, K: Ord>(list: &mut [T], key: impl Fn(&T) -> K) {
    if list.len() < 2 {
        return;
    }
    let mut source = sorted_indices(list.len(), &|a, b| key(&list[a]).cmp(&key(&list[b])));
    // Each cycle of the permutation is followed once, and marked as in place.
    for first in 0..list.len() {
        let mut place = first;
        loop {
            let from = std::mem::replace(&mut source[place], place);
            if from == first || from == place {
                break;
            }
            list.swap(place, from);
            place = from;
        }
    }
}

fn sorted_indices(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..length).collect();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

#[cfg(test)]
mod tests {
    #[test]
    fn agrees_with_the_standard_stable_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let mut ours: Vec<_> = (0..length).map(|place| (random.u8(..20), place)).collect();
            let mut standard = ours.clone();
            super::sort_by_key(&mut ours, |item| item.0);
            standard.sort_by_key(|item| item.0);
            assert_eq!(ours, standard);
        }
    }
}
