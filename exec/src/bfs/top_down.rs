//! The top-down step, in passes without unpredictable branches.
//!
//! No vertex is claimed atomically. Tasks that race for one all store the same depth, and the
//! worst outcome is that it stands in the next level more than once.

use edgework_core::internal::Adjacency;

use super::UNREACHED;
use crate::Vertex;
use crate::primitives::{Atom, Pile, prefetch_rows};

/// A row up to this long is copied in one move, whatever its length.
const SHORT_ROW: usize = 4;
/// Vertices a batch, so that a batch's lists stay in the first-level cache.
const BATCH: usize = 256;

/// One task's lists between passes.
#[derive(Default)]
pub(super) struct Scratch {
    neighbours: Pile<Vertex>,
    unreached: Pile<Vertex>,
}

/// Gives `depth` to the unreached neighbours of `vertices`, and lists them in `next`.
pub(super) fn expand(
    rows: Adjacency<'_>,
    depths: &[Atom<u32>],
    depth: u32,
    vertices: &[Vertex],
    next: &mut Pile<Vertex>,
    Scratch { neighbours, unreached }: &mut Scratch,
) {
    let is_unreached = |&vertex: &Vertex| (vertex, depths[vertex as usize].get() == UNREACHED);
    for (first, batch) in (0..).step_by(BATCH).zip(vertices.chunks(BATCH)) {
        let (room, mut copied) = (neighbours.room(BATCH * SHORT_ROW), 0);
        for (index, &vertex) in (first..).zip(batch) {
            prefetch_rows(rows, vertices, index);
            let span = rows.span(vertex);
            match rows.targets[span.start..].first_chunk::<SHORT_ROW>() {
                Some(head) if span.end - span.start <= SHORT_ROW => {
                    room[copied..copied + SHORT_ROW].copy_from_slice(head);
                    copied += span.end - span.start;
                }
                _ => unreached.extend_if(span.len(), rows.targets[span].iter().map(is_unreached)),
            }
        }
        // Reading apart from writing leaves the lines of reached vertices shared between cores.
        unreached.extend_if(copied, room[..copied].iter().map(is_unreached));
        let marked = unreached.iter().map(|vertex| {
            let found = is_unreached(vertex);
            depths[*vertex as usize].set(depth);
            found
        });
        next.extend_if(unreached.len(), marked);
        unreached.clear();
    }
}

/// The same step for a handful of vertices, where passes would cost more than they save.
#[inline]
pub(super) fn expand_few(
    rows: Adjacency<'_>,
    depths: &[Atom<u32>],
    depth: u32,
    vertices: &[Vertex],
    next: &mut Pile<Vertex>,
) {
    for &vertex in vertices {
        for &neighbour in rows.neighbours(vertex) {
            if depths[neighbour as usize].get() == UNREACHED {
                depths[neighbour as usize].set(depth);
                next.push(neighbour);
            }
        }
    }
}
