//! Parents from the final distances, for searches that keep none, and behind level edges. No race
//! decides them, so they are the same on every run.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use edgework_core::internal::arithmetic::extend;
use edgework_core::internal::rows::Adjacency;

use crate::primitives::{Atom, Frontier, LIGHT, PushBuffer, Scheduler, cutoff};
use crate::{Csr, Distance, Edge, Graph, NO_VERTEX, Vertex, Weight};

/// Vertices that are worth a task, where each has its row read.
const GRAIN: usize = cutoff(64);

/// Whether the edge lies on a shortest path.
#[inline(always)]
pub(super) fn is_tight<W: Weight>(distances: &[W::Distance], edge: Edge<W>) -> bool {
    let from = distances[edge.source as usize];
    let offered = extend(select_unpredictable(from.is_finite(), from, Distance::ZERO), edge.weight);
    from.is_finite() & (edge.source != edge.target) & (offered == distances[edge.target as usize])
}

/// Finds the parents that lie behind level edges: of weight zero, or lost in rounding.
#[inline(never)]
pub(super) fn cross_level_edges<W: Weight>(
    csr: &Csr<'_, W>,
    sources: &[Vertex],
    distances: &[W::Distance],
    parents: &mut Vec<Vertex>,
    scheduler: Scheduler<'_>,
) {
    if !has_orphan(parents, sources, distances, scheduler) {
        return;
    }
    let (backward, known) = (csr.backward().map(Adjacency::unweighted), &parents[..]);
    let is_placed = |vertex: Vertex| known[vertex as usize] != NO_VERTEX;
    // Only those beside an orphan can adopt one.
    let adopters = |vertices: Range<Vertex>| {
        let Some(rows) = backward else {
            return Vec::from_iter(vertices.filter(|&it| is_placed(it)));
        };
        let mut found = Vec::new();
        for orphan in vertices.filter(|&it| !is_placed(it) && distances[it as usize].is_finite()) {
            found.extend(rows.neighbours(orphan).iter().copied().filter(|&it| is_placed(it)));
        }
        found
    };
    let found = scheduler.map(scheduler.vertex_pieces(csr.vertex_count()), adopters).concat();
    adopt(csr, distances, [&found, sources].concat(), parents, scheduler);
}

/// Takes the parents from vertices whose distances were not kept.
pub(super) fn forget_unreached<D: Distance>(
    parents: &mut [Vertex],
    distances: &[D],
    scheduler: Scheduler<'_>,
) {
    scheduler.for_each(scheduler.pieces_of(parents, LIGHT), |(first, parents)| {
        for (parent, distance) in parents.iter_mut().zip(&distances[first..]) {
            *parent = if distance.is_finite() { *parent } else { NO_VERTEX };
        }
    });
}

/// For any weights. `None` unless tight edges lead from the sources to every finite distance.
pub(super) fn tight_tree<W: Weight>(
    csr: &Csr<'_, W>,
    sources: &[Vertex],
    distances: &[W::Distance],
    scheduler: Scheduler<'_>,
) -> Option<Vec<Vertex>> {
    let mut roots = sources.to_vec();
    roots.retain(|&source| distances[source as usize] == Distance::ZERO);
    let is_finite = |vertex: Vertex| distances[vertex as usize].is_finite();
    let mut parents = scheduler.first_parents(csr, is_finite, |edge| is_tight(distances, edge));
    if !has_orphan(&mut parents, &roots, distances, scheduler) && is_forest(&parents, scheduler) {
        return Some(parents);
    }
    // Some first choices went round a cycle of weight zero.
    parents = scheduler.filled(distances.len(), NO_VERTEX);
    adopt(csr, distances, roots.clone(), &mut parents, scheduler);
    (!has_orphan(&mut parents, &roots, distances, scheduler)).then_some(parents)
}

/// Leaves the `roots` without a parent, and says whether any other finite distance is.
#[inline(never)]
fn has_orphan<D: Distance>(
    parents: &mut [Vertex],
    roots: &[Vertex],
    distances: &[D],
    scheduler: Scheduler<'_>,
) -> bool {
    roots.iter().for_each(|&root| parents[root as usize] = root);
    let orphan =
        scheduler.find(parents.len(), |v| parents[v] == NO_VERTEX && distances[v].is_finite());
    roots.iter().for_each(|&root| parents[root as usize] = NO_VERTEX);
    orphan.is_some()
}

/// Whether every climb ends, by pointer jumping. An ancestor that another task is replacing serves
/// as well before as after, and in a forest each round takes some vertex past its root.
fn is_forest(parents: &[Vertex], scheduler: Scheduler<'_>) -> bool {
    let ancestors = scheduler.tabulate(parents.len(), |vertex| Atom::new(parents[vertex]));
    let jump = |own: &&Atom<Vertex>| {
        ancestors.get(own.get() as usize).into_iter().for_each(|above| own.set(above.get()));
        own.get() != NO_VERTEX
    };
    let mut before = usize::MAX;
    loop {
        let climbing = |piece: Range<usize>| ancestors[piece].iter().filter(jump).count();
        let left =
            scheduler.map(scheduler.pieces(parents.len(), LIGHT), climbing).into_iter().sum();
        if left == 0 || left == core::mem::replace(&mut before, left) {
            return left == 0;
        }
    }
}

/// Searches level by level from the `placed` vertices along tight edges, and gives each other orphan
/// that it reaches its lowest parent on the level before. So parents form no loop.
#[inline(never)]
fn adopt<W: Weight>(
    csr: &Csr<'_, W>,
    distances: &[W::Distance],
    placed: Vec<Vertex>,
    parents: &mut Vec<Vertex>,
    scheduler: Scheduler<'_>,
) {
    let (rows, mask) = (csr.forward(), scheduler.mask);
    adopt_along(placed, parents, scheduler, &|sources, tight| {
        for &source in rows.bursts(sources).flatten() {
            for (target, weight) in rows.edges(source) {
                let is_kept = distances[target as usize].is_finite()
                    & is_tight(distances, Edge { source, target, weight });
                tight.push_if(mask.grants(is_kept, source, target), (source, target));
            }
        }
    });
}

/// Adds the ends of the tight edges that leave some vertices.
type ListTight<'a> = dyn Fn(&[Vertex], &mut PushBuffer<(Vertex, Vertex)>) + Sync + 'a;

fn adopt_along(
    placed: Vec<Vertex>,
    parents: &mut Vec<Vertex>,
    scheduler: Scheduler<'_>,
    list_tight: &ListTight<'_>,
) {
    const UNSEEN: u32 = u32::MAX;
    /// One that has a parent, and is not yet known to be among the `placed`.
    const IDLE: u32 = 0;
    let state = |vertex: usize| Atom::new(if parents[vertex] == NO_VERTEX { UNSEEN } else { IDLE });
    let (levels, mut level) = (scheduler.tabulate(parents.len(), state), IDLE + 1);
    let adopted: Vec<_> = core::mem::take(parents).into_iter().map(Atom::new).collect();
    let is_new =
        |&vertex: &Vertex| levels[vertex as usize].improve(level, |it| it != level).is_some();
    let placed = placed.into_iter().filter(is_new);
    let mut frontier = Frontier::new(scheduler, placed);
    while frontier.count() > 0 {
        level += 1;
        frontier.advance(scheduler, GRAIN, |vertices, next, tight: &mut PushBuffer<_>| {
            tight.clear();
            list_tight(vertices, tight);
            for &(source, target) in
                tight.iter().filter(|edge| levels[edge.1 as usize].get() >= level)
            {
                next.push_if(levels[target as usize].claim(UNSEEN, level), target);
                adopted[target as usize].lower(source);
            }
        });
    }
    *parents = Atom::into_values(adopted);
}
