//! Returns a borrow from a loop, which is sound but which the borrow checker cannot yet follow.

/// Names a type that is generic over a lifetime, which a type parameter cannot do by itself.
pub(crate) trait Lend {
    type Item<'a>;
}

/// Calls `attempt` until it gives an item, with `prepare` between attempts. Returns `None` once
/// `prepare` returns false.
#[inline(always)]
pub(crate) fn retry<'a, L: Lend, S, E>(
    state: &'a mut S,
    attempt: impl for<'b> Fn(&'b mut S) -> Result<Option<L::Item<'b>>, E>,
    prepare: impl Fn(&mut S) -> Result<bool, E>,
) -> Result<Option<L::Item<'a>>, E> {
    loop {
        // SAFETY: `attempt` works for every lifetime, so only an item can keep this borrow. With
        // an item we return, and `state` is not used again; without one the borrow is over.
        let reborrowed: &'a mut S = unsafe { &mut *core::ptr::from_mut(state) };
        if let Some(item) = attempt(reborrowed)? {
            return Ok(Some(item));
        }
        if !prepare(state)? {
            return Ok(None);
        }
    }
}
