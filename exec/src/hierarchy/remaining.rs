//! The graph that is left to contract. A vertex that has gone keeps the arcs that it had then.

use alloc::vec::Vec;

use edgework_core::internal::hash::mix;
use edgework_core::internal::hierarchy::{Arc, DOWN, Header, Sums, UP};
use edgework_core::internal::prefetch::prefetch;

use crate::primitives::{LOOKAHEAD, Scheduler, cutoff};
use crate::{Edge, NO_VERTEX, Vertex};

/// Vertices that are worth a task, where each has its arcs read.
pub(super) const GRAIN: usize = cutoff(512);

/// A shortcut that a contraction needs.
#[derive(Clone, Copy)]
pub(super) struct Shortcut {
    pub ends: [Vertex; 2],
    pub middle: Vertex,
    pub length: u64,
}

pub(super) struct Remaining {
    /// For each vertex, its arcs up and down, or one list for both. Each is sorted by the other end,
    /// and has no loop and no two arcs to one vertex.
    lists: Vec<Vec<Arc>>,
    /// For each vertex.
    pub sides: usize,
    pub sums: Sums,
    /// The edges that gave way to a shorter shortcut.
    pub bypassed: Vec<Edge<u64>>,
}

/// Sorts arcs, and keeps the shortest to each vertex. Of equal ones that is the earliest, so an edge
/// stays beside a shortcut. `replaced` sees each that gives way to a later one.
#[inline(never)]
fn tidy(arcs: &mut Vec<Arc>, replaced: &mut dyn FnMut(Arc)) {
    arcs.sort_by_key(|arc| arc.other);
    arcs.dedup_by(|later, kept| {
        let is_repeat = later.other == kept.other;
        if is_repeat && later.length < kept.length {
            replaced(core::mem::replace(kept, *later));
        }
        is_repeat
    });
}

impl Remaining {
    /// `arcs` gives the edges that leave a vertex, or that enter it.
    pub fn new(
        vertex_count: u32,
        is_directed: bool,
        is_float: bool,
        arcs: &(dyn Fn(Vertex, usize) -> Vec<Arc> + Sync),
        scheduler: Scheduler<'_>,
    ) -> Self {
        let list = |vertex: Vertex, side| {
            let mut list = arcs(vertex, side);
            list.retain(|arc| arc.other != vertex);
            tidy(&mut list, &mut drop);
            list
        };
        let listed = |side| {
            let mut lists = alloc::vec![Vec::new(); vertex_count as usize];
            scheduler.for_each(scheduler.pieces_of(&mut lists, GRAIN), |(first, lists)| {
                (first as Vertex..).zip(lists).for_each(|(vertex, own)| *own = list(vertex, side));
            });
            lists
        };
        let mut lists = listed(UP);
        // Many maps list each road both ways. Noticing that halves the work and the index.
        let is_one_way = |at: usize| lists[at] != list(at as Vertex, DOWN);
        let sides =
            1 + usize::from(is_directed && scheduler.find(lists.len(), is_one_way).is_some());
        if sides == 2 {
            lists = lists.into_iter().zip(listed(DOWN)).flat_map(<[_; 2]>::from).collect();
        }
        Remaining { lists, sides, sums: Sums { is_float }, bypassed: Vec::new() }
    }

    pub fn vertex_count(&self) -> usize {
        self.lists.len() / self.sides
    }

    #[inline(always)]
    pub fn arcs(&self, vertex: Vertex, side: usize) -> &[Arc] {
        &self.lists[vertex as usize * self.sides + (side & (self.sides - 1))]
    }

    /// The lists of `vertex`.
    #[inline(always)]
    pub fn around(&self, vertex: Vertex) -> &[Vec<Arc>] {
        &self.lists[vertex as usize * self.sides..][..self.sides]
    }

    /// How many arcs `vertex` lists.
    #[inline(always)]
    pub fn degree(&self, vertex: Vertex) -> usize {
        self.around(vertex).iter().map(Vec::len).sum()
    }

    /// What an index says of the graph, before any contraction.
    pub fn header(&self) -> Header {
        let (mut roads, mut has_level_edges) = (0_u64, self.sums.is_float);
        for vertex in 0..self.vertex_count() as Vertex {
            for arc in self.arcs(vertex, UP) {
                roads = roads.wrapping_add(mix(u64::from(vertex) << 32 | u64::from(arc.other)));
                has_level_edges |= arc.length == 0;
            }
        }
        Header {
            is_float: self.sums.is_float,
            is_symmetric: self.sides == 1,
            has_level_edges,
            vertex_count: self.vertex_count() as u32,
            roads,
            ..Header::default()
        }
    }

    /// Sorts the arcs of a vertex of the core by length, as queries need them.
    pub fn leave_in_core(&mut self, vertex: Vertex) {
        let lists = &mut self.lists[vertex as usize * self.sides..][..self.sides];
        lists.iter_mut().for_each(|list| list.sort_unstable_by_key(|arc| (arc.length, arc.other)));
    }

    /// Adds shortcuts, and takes the arcs to vertices that `have_gone` from their `neighbours`, who
    /// are listed in order. Each task changes the lists of one range of vertices. Says by how
    /// many arcs they grew.
    pub fn update(
        &mut self,
        neighbours: &[Vertex],
        shortcuts: &[Shortcut],
        has_gone: impl Fn(Vertex) -> bool + Sync,
        scheduler: Scheduler<'_>,
    ) -> isize {
        let (sides, mut rest, mut first) = (self.sides, &mut self.lists[..], 0);
        let share = neighbours.len().div_ceil(scheduler.width()).max(GRAIN / 8 + 1);
        let shares = neighbours.chunks(share).map(|own| {
            let end = (own[own.len() - 1] as usize + 1) * sides;
            let lists = rest.split_off_mut(..end - first).expect("the neighbours are in order");
            (own, core::mem::replace(&mut first, end), lists)
        });
        let changes = scheduler.map(shares, |(own, first, lists)| {
            let (mut growth, mut bypassed) = (0, Vec::new());
            // A list is two cache misses away: its place, and then its arcs.
            let prefetch_lists = |lists: &[Vec<Arc>],
                                  later: Option<&Vertex>,
                                  soon: Option<&Vertex>| {
                let place = |&vertex: &Vertex| (vertex as usize * sides).wrapping_sub(first);
                later.into_iter().for_each(|vertex| prefetch(lists, place(vertex)));
                soon.and_then(|it| lists.get(place(it))).into_iter().for_each(|it| prefetch(it, 0));
            };
            for (at, &Shortcut { ends, middle, length }) in shortcuts.iter().enumerate() {
                for side in [UP, DOWN] {
                    let end = |ahead| shortcuts.get(at + ahead).map(|it: &Shortcut| &it.ends[side]);
                    prefetch_lists(lists, end(2 * LOOKAHEAD), end(LOOKAHEAD));
                    let at = ends[side] as usize * sides + side % sides;
                    if let Some(list) = lists.get_mut(at.wrapping_sub(first)) {
                        list.push(Arc { other: ends[1 - side], middle, length });
                        growth += 1;
                    }
                }
            }
            for (at, &vertex) in own.iter().enumerate() {
                prefetch_lists(lists, own.get(at + 2 * LOOKAHEAD), own.get(at + LOOKAHEAD));
                for (side, list) in
                    lists[vertex as usize * sides - first..][..sides].iter_mut().enumerate()
                {
                    growth -= list.len() as isize;
                    list.retain(|arc| !has_gone(arc.other));
                    if !list.is_sorted_by(|a, b| a.other < b.other) {
                        tidy(list, &mut |Arc { other, middle, length }| {
                            // Both ends list it.
                            if middle == NO_VERTEX && side == UP && (sides == 2 || vertex < other) {
                                bypassed.push((vertex, other, length).into());
                            }
                        });
                    }
                    growth += list.len() as isize;
                }
            }
            (growth, bypassed)
        });
        self.bypassed.extend(changes.iter().flat_map(|change| &change.1));
        changes.iter().map(|change| change.0).sum()
    }
}
