//! The bottom-up step: each unreached vertex looks for one reached vertex among its sources.
//!
//! A task owns whole words of the bitmap that it writes, and reads only the previous level's.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use edgework_core::internal::bits::{has_bit, ones};
use edgework_core::internal::masked::Mask;
use edgework_core::internal::prefetch::prefetch_far;
use edgework_core::internal::rows::{Adjacency, GROUP};
use edgework_core::internal::vectors::vectorised;

use super::UNREACHED;
use super::tree::Tree;
use crate::primitives::{
    Atom, BLOCK, Frontier, LOOKAHEAD, PushBuffer, Scheduler, cutoff, mask_of, sample_positions,
};
use crate::{NO_VERTEX, Vertex};

/// Words of a bitmap that are worth a task.
const GRAIN: usize = cutoff(64);
/// That holds up to so many edges a word. With more, fewer words do, down to the second number.
const DENSE_GRAIN: (usize, usize) = (128, cutoff(8));
/// The cost of a step is judged from one vertex in so many, but from no more than the second number.
const SAMPLED: (usize, usize) = (128, 64);
/// The sample reads no more of a row.
const LONGEST_SAMPLED_ROW: usize = 1024;

/// Vertices that search together.
const BATCH: usize = 16 * BLOCK;
/// Rounds of short tests, after which each vertex goes through the rest of its row.
const ROUNDS: usize = 4;

/// The reached vertices after the last level, and after the one before.
#[derive(Default)]
pub(super) struct Bitmaps {
    reached: Vec<u64>,
    earlier: Vec<u64>,
}

/// A vertex that has found no reached source yet, and the part of its row that is left.
#[derive(Clone, Copy, Default)]
struct Candidate {
    vertex: Vertex,
    start: usize,
    end: usize,
}

impl Bitmaps {
    pub(super) fn read(&mut self, depths: &[Atom<u32>], scheduler: Scheduler<'_>) {
        let word = |index: usize| {
            mask_of(depths[index * BLOCK..].iter().map(|depth| depth.get() != UNREACHED))
        };
        let pieces = scheduler.pieces(depths.len().div_ceil(BLOCK), GRAIN);
        let words = pieces.map(|piece| (piece.len(), piece.map(word)));
        self.reached = scheduler.gather_into(core::mem::take(&mut self.reached), words);
        self.earlier.resize(self.reached.len(), 0);
    }

    /// Starts a level. Returns the vertices that have been reached, and the room for those after it.
    pub(super) fn turn(&mut self) -> (&[u64], &mut [u64]) {
        core::mem::swap(&mut self.reached, &mut self.earlier);
        (&self.earlier, &mut self.reached)
    }

    /// Gives `depth` to the vertices of the next level, and counts them.
    pub(super) fn step(
        &mut self,
        backward: Adjacency<'_>,
        tree: &Tree,
        depth: u32,
        scheduler: Scheduler<'_>,
    ) -> usize {
        let ((earlier, reached), mask) = (self.turn(), scheduler.mask);
        let edges_a_word = backward.targets.len() / earlier.len().max(1);
        let grain = (GRAIN * DENSE_GRAIN.0 / edges_a_word.max(DENSE_GRAIN.0)).max(DENSE_GRAIN.1);
        let step = Step { backward, mask, earlier, tree, depth };
        let counts = scheduler.map(scheduler.pieces_of(reached, grain), |(first, words)| {
            vectorised(
                #[inline(always)]
                || step.reach(first, words),
            )
        });
        counts.into_iter().sum()
    }

    /// Makes the last level the frontier.
    pub(super) fn list<S: Default + Send>(
        &self,
        frontier: &mut Frontier<Vertex, S>,
        scheduler: Scheduler<'_>,
    ) {
        frontier.refill(
            scheduler,
            scheduler.pieces(self.reached.len(), GRAIN),
            |words, next: &mut PushBuffer<_>, _| {
                for index in words {
                    let new = self.reached[index] & !self.earlier[index];
                    ones(new).for_each(|bit| next.push((index * BLOCK) as Vertex + bit));
                }
            },
        );
    }
}

/// What all tasks know during a step.
#[derive(Clone, Copy)]
struct Step<'a> {
    backward: Adjacency<'a>,
    mask: Mask<'a>,
    earlier: &'a [u64],
    tree: &'a Tree,
    depth: u32,
}

impl Step<'_> {
    /// Writes the `words` of the new bitmap from number `first` on, and counts their new vertices.
    #[inline(always)]
    fn reach(self, first: usize, words: &mut [u64]) -> usize {
        let room = BATCH.min(words.len() * BLOCK);
        let (mut candidates, mut found) = (vec![Candidate::default(); room], vec![NO_VERTEX; room]);
        let (candidates, found, mut count) = (&mut candidates[..], &mut found[..], 0);
        let words_a_batch = BATCH / BLOCK;
        for (first, words) in (first..).step_by(words_a_batch).zip(words.chunks_mut(words_a_batch))
        {
            let mut len = 0;
            for (index, word) in (first..).zip(&mut *words) {
                *word = self.seekers(index);
                for vertex in ones(*word).map(|bit| (index * BLOCK) as Vertex + bit) {
                    let Range { start, end } = self.backward.span(vertex);
                    candidates[len] = Candidate { vertex, start, end };
                    len += 1;
                }
            }
            let base = (first * BLOCK) as Vertex;
            find_parents(self.backward, self.earlier, &mut candidates[..len], |vertex, parent| {
                found[(vertex - base) as usize] = parent;
            });
            for ((index, word), parents) in (first..).zip(words).zip(found.as_chunks().0) {
                let new = self.adopt(index, *word, parents);
                *word = self.earlier[index] | new;
                count += new.count_ones() as usize;
            }
        }
        count
    }

    /// The vertices of word `index` that are unreached and have a source.
    #[inline(always)]
    fn seekers(self, index: usize) -> u64 {
        let first = (index * BLOCK) as Vertex;
        let block = first..self.backward.vertex_count().min(first.saturating_add(BLOCK as Vertex));
        match !self.earlier[index] {
            0 => 0,
            unreached => unreached & self.backward.mask_by_degree(block, |degree| degree > 0),
        }
    }

    /// Enters those `seekers` of word `index` into the tree that have `found` a parent, and returns them.
    #[inline(always)]
    fn adopt(self, index: usize, seekers: u64, found: &[Vertex; BLOCK]) -> u64 {
        let (depths, parents) = (&self.tree.depths[..], &self.tree.parents[..]);
        let mut new = seekers & mask_of(found.iter().map(|&parent| parent != NO_VERTEX));
        for bit in ones(new) {
            let (vertex, mut parent) =
                ((index * BLOCK) as Vertex + bit, found[bit as usize % BLOCK]);
            if !self.mask.keeps(parent, vertex) {
                parent = open_parent(self.backward, self.mask, self.earlier, vertex);
                if parent == NO_VERTEX {
                    new ^= 1 << bit;
                    continue;
                }
            }
            depths[vertex as usize].set(self.depth);
            parents.get(vertex as usize).into_iter().for_each(|slot| slot.set(parent));
        }
        new
    }
}

/// The first reached source of `vertex` whose edge is open.
#[cold]
fn open_parent(rows: Adjacency<'_>, mask: Mask<'_>, reached: &[u64], vertex: Vertex) -> Vertex {
    let is_parent =
        |&source: &Vertex| has_bit(reached, source as usize) && mask.keeps(source, vertex);
    rows.neighbours(vertex).iter().copied().find(is_parent).unwrap_or(NO_VERTEX)
}

/// About how many edges a step would read, from a sample of the vertices.
pub(super) fn cost(backward: Adjacency<'_>, depths: &[Atom<u32>]) -> usize {
    let (count, is_reached) = (depths.len(), |vertex: usize| depths[vertex].get() != UNREACHED);
    let samples = (count / SAMPLED.0).clamp(1, SAMPLED.1);
    let read = |vertex: usize| {
        let sources = backward.neighbours(vertex as Vertex);
        let sources = &sources[..sources.len().min(LONGEST_SAMPLED_ROW)];
        let found = sources.iter().position(|&source| is_reached(source as usize));
        found.unwrap_or(sources.len()) + if sources.is_empty() { 0 } else { GROUP }
    };
    let read = sample_positions(count, samples).filter(|&vertex| !is_reached(vertex)).map(read);
    read.sum::<usize>().saturating_mul(count / samples)
}

/// Reports the first source in `reached` of each candidate, or none. Only its last report counts.
///
/// Where in its row a vertex finds one is unpredictable. So all test a few sources, without a branch,
/// and those that found none go round again.
#[inline(always)]
fn find_parents(
    rows: Adjacency<'_>,
    reached: &[u64],
    mut candidates: &mut [Candidate],
    mut report: impl FnMut(Vertex, Vertex),
) {
    let first_reached = |group: &[Vertex]| {
        let earlier =
            |later, &vertex| select_unpredictable(has_bit(reached, vertex as usize), vertex, later);
        group.iter().rev().fold(NO_VERTEX, earlier)
    };
    for _ in 0..ROUNDS {
        let mut kept = 0;
        for first in (0..candidates.len()).step_by(BLOCK) {
            let mut unfinished = 0;
            for (at, &Candidate { vertex, start, end }) in
                candidates[first..].iter().take(BLOCK).enumerate()
            {
                if let Some(soon) = candidates.get(first + at + 4 * LOOKAHEAD) {
                    prefetch_far(rows.targets, soon.start);
                }
                let parent = first_reached(&rows.group(start..end, vertex));
                report(vertex, parent);
                unfinished |= u64::from((parent == NO_VERTEX) & (start + GROUP < end)) << at;
            }
            for at in ones(unfinished) {
                let candidate = candidates[first + at as usize];
                candidates[kept] = Candidate { start: candidate.start + GROUP, ..candidate };
                kept += 1;
            }
        }
        candidates = &mut candidates[..kept];
    }
    for &mut Candidate { vertex, start, end } in candidates {
        let has_parent = |group: &&[Vertex]| {
            group.iter().fold(false, |any, &it| any | has_bit(reached, it as usize))
        };
        let (eights, rest) = rows.targets[start..end].as_chunks::<8>();
        let group = eights.iter().map(|eight| &eight[..]).find(has_parent).unwrap_or(rest);
        report(vertex, first_reached(group));
    }
}
