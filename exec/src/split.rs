//! Whether work is worth cutting into pieces, and where to cut it.

use core::ops::Range;

use edgework_core::{Csr, Graph};

/// A size below which sharing work out does not pay.
///
/// Unit tests and loom models get a tiny one, so that small graphs take the parallel paths.
pub const fn cutoff(size: usize) -> usize {
    if cfg!(any(test, loom)) { 1 } else { size }
}

/// Whether a graph is too small for a parallel kernel to repay its set-up, or is not stored as one
/// needs it. It ignores the executor, so that `auto` gives the same answer on all of them.
pub fn is_for_one_thread(graph: &impl Graph) -> bool {
    let size = |csr: &Csr<'_, _>| csr.forward().targets.len() + graph.vertex_count() as usize;
    graph.inside().csr.is_none_or(|csr| size(csr) < cutoff(40_000))
}

/// The `index`th of `parts` consecutive ranges that cover `0..len` and differ by at most one.
#[inline]
pub fn share(len: usize, parts: usize, index: usize) -> Range<usize> {
    let start = |index: usize| index * (len / parts) + index.min(len % parts);
    start(index)..start(index + 1)
}

/// Consecutive pieces of `slice`, of the given lengths.
pub fn split_by_lengths<T>(
    mut slice: &mut [T],
    lengths: impl IntoIterator<Item = usize>,
) -> impl Iterator<Item = &mut [T]> {
    lengths.into_iter().map(move |len| slice.split_off_mut(..len).expect("the lengths fit"))
}

/// The index of the [`share`] that holds `position`.
#[inline]
pub fn owner_of(len: usize, parts: usize, position: usize) -> usize {
    let (short, long_shares) = (len / parts, len % parts);
    match position.checked_sub(long_shares * (short + 1)) {
        Some(past_long) => long_shares + past_long / short,
        None => position / (short + 1),
    }
}
