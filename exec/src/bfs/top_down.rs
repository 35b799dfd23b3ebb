//! The top-down step, in passes without unpredictable branches.
//!
//! No depth is claimed atomically: tasks that race for a vertex all store the same. With parents,
//! the first to lower the parent lists the vertex. Without, it may stand in the next level twice.

use edgework_core::internal::masked::Mask;
use edgework_core::internal::prefetch::{prefetch, prefetch_each};
use edgework_core::internal::rows::{Adjacency, GROUP};

use super::UNREACHED;
use crate::primitives::{Atom, PushBuffer, select};
use crate::{NO_VERTEX, Vertex};

/// Edges a batch, so that their ends stay in the first-level cache.
const BATCH: usize = 1024;

/// One task's room for the two ends of each edge of a batch.
pub(super) type Scratch = PushBuffer<Vertex>;

#[derive(Clone, Copy)]
pub(super) struct TopDown<'a> {
    pub rows: Adjacency<'a>,
    pub mask: Mask<'a>,
    pub depths: &'a [Atom<u32>],
    pub parents: &'a [Atom<Vertex>],
    /// That of the level that is being found.
    pub depth: u32,
}

impl TopDown<'_> {
    /// Reaches the unreached neighbours of `vertices`, and lists them in `next`.
    pub(super) fn expand(
        &self,
        vertices: &[Vertex],
        next: &mut PushBuffer<Vertex>,
        scratch: &mut Scratch,
    ) {
        match self.parents.is_empty() && self.mask.0.is_none() {
            true => self.expand_in_batches::<false>(vertices, next, scratch),
            false => self.expand_in_batches::<true>(vertices, next, scratch),
        }
    }

    /// Only parents and masks need the sources of the edges.
    #[inline(never)]
    fn expand_in_batches<const HAS_SOURCES: bool>(
        &self,
        vertices: &[Vertex],
        next: &mut PushBuffer<Vertex>,
        scratch: &mut Scratch,
    ) {
        let (rows, mut len) = (self.rows, 0);
        let (sources, targets) = scratch.room(2 * BATCH)[..2 * BATCH].split_at_mut(BATCH);
        for burst in rows.bursts(vertices) {
            for &vertex in burst {
                let span = rows.span(vertex);
                let degree = span.end - span.start;
                match rows.targets[span.start..].first_chunk::<GROUP>() {
                    // A short row is copied in one move. The next overwrites the excess.
                    Some(head) if degree <= GROUP => {
                        targets[len..len + GROUP].copy_from_slice(head);
                        if HAS_SOURCES {
                            sources[len..len + GROUP].fill(vertex);
                        }
                        len += degree;
                    }
                    _ if degree <= BATCH - len => {
                        targets[len..len + degree].copy_from_slice(&rows.targets[span]);
                        if HAS_SOURCES {
                            sources[len..len + degree].fill(vertex);
                        }
                        len += degree;
                    }
                    _ => {
                        let row = rows.targets[span].chunks(BATCH);
                        row.for_each(|part| {
                            self.visit::<HAS_SOURCES>(&[vertex; BATCH], part, next)
                        });
                    }
                }
                if len >= BATCH / 2 {
                    self.visit::<HAS_SOURCES>(sources, &targets[..core::mem::take(&mut len)], next);
                }
            }
        }
        self.visit::<HAS_SOURCES>(sources, &targets[..len], next);
    }

    /// Reading apart from writing leaves the lines of reached vertices shared between cores.
    #[inline(never)]
    fn visit<const HAS_SOURCES: bool>(
        &self,
        sources: &[Vertex],
        targets: &[Vertex],
        next: &mut PushBuffer<Vertex>,
    ) {
        let TopDown { mask, depths, parents, depth, .. } = *self;
        prefetch_each(depths, targets);
        let (room, mut kept) = (next.room(targets.len()), 0);
        if !HAS_SOURCES || parents.is_empty() {
            let is_unreached = |vertex: Vertex| depths[vertex as usize].get() == UNREACHED;
            select(targets, is_unreached, |at| {
                if !HAS_SOURCES || mask.keeps(sources[at], targets[at]) {
                    room[kept] = targets[at];
                    kept += usize::from(is_unreached(targets[at]));
                    depths[targets[at] as usize].set(depth);
                }
            });
            return next.keep(kept);
        }
        let mut open = 0;
        select(
            targets,
            |vertex| depths[vertex as usize].get() >= depth,
            |at| {
                prefetch(parents, targets[at] as usize);
                room[open] = at as Vertex;
                open += usize::from(mask.keeps(sources[at], targets[at]));
            },
        );
        for index in 0..open {
            let at = room[index] as usize;
            let is_first = parents[targets[at] as usize].lower(sources[at]) == Some(NO_VERTEX);
            depths[targets[at] as usize].set(depth);
            room[kept] = targets[at];
            kept += usize::from(is_first);
        }
        next.keep(kept);
    }

    /// The same step outside any phase, for so few vertices that passes would cost more than they save.
    #[inline(always)]
    pub(super) fn expand_alone(&self, vertices: &[Vertex], next: &mut PushBuffer<Vertex>) {
        for &vertex in vertices {
            for &neighbour in self.rows.neighbours(vertex) {
                let known = self.depths[neighbour as usize].get();
                if known < self.depth || !self.mask.keeps(vertex, neighbour) {
                    continue;
                } else if known == UNREACHED {
                    self.depths[neighbour as usize].set(self.depth);
                    next.push(neighbour);
                }
                if let Some(parent) = self.parents.get(neighbour as usize) {
                    parent.set(parent.get().min(vertex));
                }
            }
        }
    }
}
