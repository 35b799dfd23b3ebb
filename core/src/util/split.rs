//! Cutting work into consecutive pieces.

use core::ops::Range;

/// The `index`th of `parts` consecutive ranges that cover `0..len` and differ by at most one.
#[inline]
pub fn share(len: usize, parts: usize, index: usize) -> Range<usize> {
    let start = |index: usize| index * (len / parts) + index.min(len % parts);
    start(index)..start(index + 1)
}

/// Consecutive pieces of `slice`, of the given lengths.
pub fn split_by_lengths<T>(
    slice: &mut [T],
    lengths: impl IntoIterator<Item = usize>,
) -> impl Iterator<Item = &mut [T]> {
    Pieces(slice, lengths.into_iter())
}

struct Pieces<'a, T, I>(&'a mut [T], I);

impl<'a, T, I: Iterator<Item = usize>> Iterator for Pieces<'a, T, I> {
    type Item = &'a mut [T];

    fn next(&mut self) -> Option<&'a mut [T]> {
        Some(self.0.split_off_mut(..self.1.next()?).expect("the lengths fit"))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.1.size_hint()
    }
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
