//! The bottom-up step: each unreached vertex looks for one reached vertex among its sources.
//!
//! A task owns whole words of the bitmap that it writes, and reads only the previous level's.

use alloc::vec::Vec;

use edgework_core::internal::{Adjacency, has_bit, ones, prefetch_far};

use super::UNREACHED;
use crate::Vertex;
use crate::primitives::{Atom, Frontier, LOOKAHEAD, Pile, Team, cutoff};

/// Words of a bitmap that are worth a task.
const GRAIN: usize = cutoff(64);

/// The reached vertices after the last level, and after the one before.
pub(super) struct Bitmaps {
    reached: Vec<u64>,
    earlier: Vec<u64>,
}

impl Bitmaps {
    pub(super) fn of(depths: &[Atom<u32>], team: Team<'_>) -> Self {
        // The bits past the last vertex count as reached, so that nobody looks at them.
        let word = |index: usize| {
            let depths = depths[index * 64..].iter().take(64).enumerate();
            !depths.fold(0, |word, (bit, depth)| word | u64::from(depth.get() == UNREACHED) << bit)
        };
        let pieces = team.pieces(depths.len().div_ceil(64), GRAIN);
        let reached = team.gather(pieces.map(|piece| (piece.len(), piece.map(word))));
        Bitmaps { earlier: alloc::vec![0; reached.len()], reached }
    }

    /// Gives `depth` to the vertices of the next level, and counts them.
    pub(super) fn step(
        &mut self,
        backward: Adjacency<'_>,
        depths: &[Atom<u32>],
        depth: u32,
        team: Team<'_>,
    ) -> usize {
        core::mem::swap(&mut self.reached, &mut self.earlier);
        let earlier = &self.earlier[..];
        let counts = team.map(team.pieces_of(&mut self.reached, GRAIN), |(first, words)| {
            words.copy_from_slice(&earlier[first..][..words.len()]);
            let (mut waiting, mut count) = (Vec::new(), 0);
            for (first, words) in (first..).step_by(64).zip(words.chunks_mut(64)) {
                waiting.clear();
                for (index, word) in (first as Vertex..).zip(&*words) {
                    waiting.extend(ones(!word).map(|bit| index * 64 + bit));
                }
                for (index, &vertex) in waiting.iter().enumerate() {
                    if let Some(&soon) = waiting.get(index + 2 * LOOKAHEAD) {
                        prefetch_far(backward.targets, backward.start(soon));
                    }
                    let found = any_in(earlier, backward.neighbours(vertex));
                    depths[vertex as usize].set(if found { depth } else { UNREACHED });
                    words[vertex as usize / 64 - first] |= u64::from(found) << (vertex % 64);
                    count += usize::from(found);
                }
            }
            count
        });
        counts.into_iter().sum()
    }

    /// Makes the last level the frontier.
    pub(super) fn list<S: Default + Send>(
        &self,
        frontier: &mut Frontier<Vertex, S>,
        team: Team<'_>,
    ) {
        frontier.refill(
            team,
            team.pieces(self.reached.len(), GRAIN),
            |words, next: &mut Pile<_>, _| {
                for index in words {
                    let new = self.reached[index] & !self.earlier[index];
                    ones(new).for_each(|bit| next.push(index as Vertex * 64 + bit));
                }
            },
        );
    }
}

/// Tests four at a time, since the position of the first hit is unpredictable.
#[inline(always)]
fn any_in(bitmap: &[u64], vertices: &[Vertex]) -> bool {
    let any =
        |group: &[Vertex]| group.iter().fold(false, |hit, &v| hit | has_bit(bitmap, v as usize));
    let (fours, rest) = vertices.as_chunks::<4>();
    fours.iter().any(|four| any(four)) || any(rest)
}
