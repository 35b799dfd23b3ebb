//! The top-down step for a level with many edges, which is yet too thin to go bottom-up.
//!
//! Each task owns a range of the vertices, and takes the part of every row that lies in it. An edge
//! then costs one access at random, to a line that no other core wants, and no atomic minimum. Depths
//! follow in a sweep.

use core::hint::select_unpredictable;
use core::ops::Range;

use edgework_core::internal::bits::{has_bit, ones};
use edgework_core::internal::masked::Mask;
use edgework_core::internal::rows::Adjacency;

use super::bottom_up::Bitmaps;
use super::tree::Tree;
use crate::primitives::{Atom, BLOCK, PushBuffer, Scheduler, mask_of, tuned};
use crate::{NO_VERTEX, Vertex};

/// A task's part of a row must have so many edges to repay finding it.
const LEAST_PART: usize = tuned(8, 1);
/// The level must have an edge for every so many vertices to repay the sweep.
const SWEPT_AN_EDGE: usize = 8;

/// Whether it pays, for a level of `count` vertices with this mean degree.
pub(super) fn pays(count: usize, degree: usize, tree: &Tree, scheduler: Scheduler<'_>) -> bool {
    !tree.parents.is_empty()
        && degree >= LEAST_PART * scheduler.width()
        && count.saturating_mul(degree) >= tree.parents.len() / SWEPT_AN_EDGE
}

/// Gives `depth` and a parent to the vertices of the next level, and counts them. Rows must be sorted.
pub(super) fn step(
    (rows, level): (Adjacency<'_>, &[PushBuffer<Vertex>]),
    bitmaps: &mut Bitmaps,
    tree: &Tree,
    depth: u32,
    scheduler: Scheduler<'_>,
) -> usize {
    let (depths, parents, mask) = (&tree.depths[..], &tree.parents[..], scheduler.mask);
    let (earlier, reached) = bitmaps.turn();
    let share = reached.len().div_ceil(scheduler.width());
    let shares = (0..).step_by(share).zip(reached.chunks_mut(share));
    let counts = scheduler.map(shares, |(first, words): (usize, _)| {
        let owned = BLOCK * first..parents.len().min(BLOCK * (first + words.len()));
        for &source in level.iter().flat_map(|list| rows.bursts(list)).flatten() {
            let targets = part_of(rows.neighbours(source), owned.clone());
            offer(source, targets, parents, earlier, mask);
        }
        let mut count = 0;
        for (index, word) in (first..).zip(words) {
            let have_parents =
                mask_of(parents[BLOCK * index..].iter().map(|it| it.get() != NO_VERTEX));
            *word = earlier[index] | have_parents;
            for bit in ones(have_parents & !earlier[index]) {
                depths[BLOCK * index + bit as usize].set(depth);
                count += 1;
            }
        }
        count
    });
    counts.into_iter().sum()
}

#[inline(always)]
fn part_of(row: &[Vertex], owned: Range<usize>) -> &[Vertex] {
    let below = |row: &[Vertex], bound| match row.last() {
        Some(&last) if (last as usize) < bound => row.len(),
        _ if bound == 0 => 0,
        _ => row.partition_point(|&target| (target as usize) < bound),
    };
    let rest = &row[below(row, owned.start)..];
    &rest[..below(rest, owned.end)]
}

/// Stores whether or not a parent changes, so that no branch waits for the load.
#[inline(always)]
fn offer(
    source: Vertex,
    targets: &[Vertex],
    parents: &[Atom<Vertex>],
    reached: &[u64],
    mask: Mask<'_>,
) {
    for &target in targets.iter().filter(|&&target| mask.keeps(source, target)) {
        let parent = &parents[target as usize];
        parent.set(parent.get().min(select_unpredictable(
            has_bit(reached, target as usize),
            NO_VERTEX,
            source,
        )));
    }
}
