//! Checks both kinds of block, vector and integer, against byte-by-byte arithmetic.

macro_rules! block_tests {
    ($name:ident, $($module:ident)::+) => {
        #[test]
        fn $name() {
            use $($module)::+::{Block, Lanes};

            let mut random = fastrand::Rng::with_seed(1);
            for _ in 0..20_000 {
                let first = random.u8(..);
                let last = random.u8(first..=first.saturating_add(254));
                let edges = [first.wrapping_sub(1), first, last, last.wrapping_add(1), first ^ 0x80];
                let mut row = || -> [u8; Block::WIDTH] {
                    core::array::from_fn(|_| *edges.get(random.usize(..10)).unwrap_or(&random.u8(..)))
                };
                let (bytes, firsts, widths) = (row(), row(), row());
                let expect = |lanes: Lanes, wanted: &dyn Fn(usize) -> bool| {
                    let bit = |lane| u64::from(wanted(lane)) << ((lane + 1) * Lanes::STRIDE - 1);
                    assert_eq!(lanes.bits(), (0..Block::WIDTH).map(bit).sum(), "{bytes:?} {first} {last}");
                    assert_eq!(lanes.bits() & !Lanes::ALL, 0);
                };

                let block = Block::new(bytes);
                expect(block.is(first).or(block.is(last)), &|at| [first, last].contains(&bytes[at]));
                let both = block.within(first, last).and(block.lowercased().is(last));
                expect(both, &|at| (first..=last).contains(&bytes[at]) && bytes[at] | 0x20 == last);
                expect(block.within(first, last), &|at| (first..=last).contains(&bytes[at]));
                expect(block.lowercased().is(first), &|at| bytes[at] | 0x20 == first);
                let each = block.within_each(Block::new(firsts), Block::new(widths));
                expect(each, &|at| bytes[at].wrapping_sub(firsts[at]) <= widths[at]);

                let tables = [(); 2].map(|()| core::array::from_fn(|_| random.u8(..) & random.u8(..)));
                if let Some(buckets) = block.buckets(&tables) {
                    let halves = |at: usize| [bytes[at] & 0x0F, bytes[at] >> 4].map(usize::from);
                    let shared = |[low, high]: [usize; 2]| tables[0][low] & tables[1][high];
                    expect(buckets.in_any_bucket(), &|at| shared(halves(at)) != 0);
                }
            }
        }
    };
}

block_tests!(words_compare_like_bytes, super::swar);
block_tests!(vectors_compare_like_bytes, crate::raw::vectors);
