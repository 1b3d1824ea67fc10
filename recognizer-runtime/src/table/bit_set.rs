//! Sets of states, in a bit for each. A number that a set has no room for is never in it.

const BITS: usize = usize::BITS as usize;

/// The length of a set with room for the numbers up to `greatest`.
pub const fn words(greatest: usize) -> usize {
    greatest / BITS + 1
}

#[inline(always)]
pub fn contains(set: &[usize], number: usize) -> bool {
    let word = set.get(number / BITS);
    word.is_some_and(|word| word >> (number % BITS) & 1 == 1)
}

#[inline(always)]
pub fn insert(set: &mut [usize], number: usize) {
    if let Some(word) = set.get_mut(number / BITS) {
        *word |= 1 << (number % BITS);
    }
}

/// Copies `source` to `target`, which must be equally long.
#[inline(always)]
pub fn copy(target: &mut [usize], source: &[usize]) {
    // Most sets are one word, which is not worth a call.
    match (target, source) {
        ([target], [source]) => *target = *source,
        (target, source) => target.copy_from_slice(source),
    }
}

/// Replaces each member with its `successor`, if it has one. `spare` is at least as long as `set`.
#[inline(always)]
pub fn step(set: &mut [usize], spare: &mut [usize], successor: impl Fn(usize) -> Option<usize>) {
    let step_word = |first: usize, mut word: usize, into: &mut [usize]| {
        while word != 0 {
            crate::work_counter::count();
            if let Some(next) = successor(first + word.trailing_zeros() as usize) {
                insert(into, next);
            }
            word &= word - 1;
        }
    };
    if let [only] = set {
        return step_word(0, core::mem::take(only), set);
    }
    let members = &mut spare[..set.len()];
    members.copy_from_slice(set);
    set.fill(0);
    for (index, &word) in members.iter().enumerate() {
        step_word(index * BITS, word, set);
    }
}
