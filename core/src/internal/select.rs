//! Picking out the items that pass an unpredictable test.
//!
//! A block of tests runs first, into a mask. No branch and no store address then depends on a test,
//! so the cache misses of a whole block overlap, even on a processor that lets no load pass a store
//! of unknown address. A test of neighbouring values compiles to vector instructions.

use core::ops::Range;

use super::ones;
use crate::Vertex;

/// Items a mask.
pub const BLOCK: usize = 64;

/// A bit for each of up to [`BLOCK`] outcomes.
#[inline(always)]
pub fn mask_of(outcomes: impl Iterator<Item = bool>) -> u64 {
    let mut flags = [0_u8; BLOCK];
    flags.iter_mut().zip(outcomes).for_each(|(flag, passed)| *flag = passed.into());
    // The product gathers the lowest bits of eight bytes in its top byte.
    let pack = |bytes: [u8; 8]| u64::from_le_bytes(bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks::<8>().0.iter().rev().fold(0, |mask, &bytes| mask << 8 | pack(bytes))
}

/// Calls `act` with the index of each item that passes. A test may run before earlier acts.
#[inline(always)]
pub fn select<T: Copy>(items: &[T], passes: impl Fn(T) -> bool, mut act: impl FnMut(usize)) {
    for (first, block) in (0..).step_by(BLOCK).zip(items.chunks(BLOCK)) {
        for bit in ones(mask_of(block.iter().map(|&item| passes(item)))) {
            act(first + bit as usize);
        }
    }
}

/// Calls `act` with each vertex of `range` that passes. A test may run before earlier acts.
#[inline(always)]
pub fn select_in(
    range: Range<Vertex>,
    passes: impl Fn(Vertex) -> bool,
    mut act: impl FnMut(Vertex),
) {
    for block in blocks(range) {
        for bit in ones(mask_of(block.clone().map(&passes))) {
            act(block.start + bit);
        }
    }
}

/// `range` in consecutive parts of one mask each.
#[inline(always)]
pub fn blocks(range: Range<Vertex>) -> impl Iterator<Item = Range<Vertex>> {
    let end = range.end;
    range.step_by(BLOCK).map(move |first| first..end.min(first.saturating_add(BLOCK as Vertex)))
}
