//! Parents from the final depths.
//!
//! Where rows are short, levels are thin and lie all over memory. One sweep in order of id then
//! costs less than a second array, and an atomic minimum, in every level.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use edgework_core::internal::masked::Mask;
use edgework_core::internal::rows::{Adjacency, GROUP};

use super::UNREACHED;
use crate::primitives::{Atom, Scheduler, tuned};
use crate::{NO_VERTEX, Search, Vertex};

/// Whether it pays. A search that stops early would sweep far more than it has touched.
pub(super) fn pays(backward: Adjacency<'_>, search: &Search<'_, u32>) -> bool {
    backward.targets.len() <= tuned(GROUP, 2) * backward.vertex_count() as usize
        && search.wants_parents()
        && search.goal().is_none()
        && search.bound().is_none()
}

/// For each vertex, the first of its sources on the level before.
pub(super) fn sweep(
    backward: Adjacency<'_>,
    depths: &[Atom<u32>],
    scheduler: Scheduler<'_>,
) -> Vec<Atom<Vertex>> {
    let mask = scheduler.mask;
    let parents = scheduler
        .by_rows(backward, &|vertices, parents| fill((backward, mask), depths, vertices, parents));
    parents.into_iter().map(Atom::new).collect()
}

#[inline(never)]
fn fill(
    (rows, mask): (Adjacency<'_>, Mask<'_>),
    depths: &[Atom<u32>],
    vertices: Range<Vertex>,
    parents: &mut [Vertex],
) {
    let own = &depths[vertices.start as usize..];
    for ((vertex, depth), parent) in vertices.zip(own).zip(parents) {
        let above = depth.get().wrapping_sub(1);
        if above >= UNREACHED - 1 {
            *parent = NO_VERTEX;
            continue;
        }
        // Its own row has a parent, so what is read past the end of that row never comes first.
        let sources = &rows.targets[rows.start(vertex)..];
        let is_above = |source: Vertex| depths[source as usize].get() == above;
        let earlier = |later, &source| select_unpredictable(is_above(source), source, later);
        let head = sources.first_chunk::<GROUP>();
        *parent = head.map_or(NO_VERTEX, |head| head.iter().rfold(NO_VERTEX, earlier));
        if *parent == NO_VERTEX || !mask.keeps(*parent, vertex) {
            let fits = |&source: &Vertex| is_above(source) && mask.keeps(source, vertex);
            *parent = rows.neighbours(vertex).iter().copied().find(fits).unwrap_or(NO_VERTEX);
        }
    }
}
