//! From the labels of a parallel search to its answer.

use alloc::vec::Vec;

use edgework_core::internal::access::{as_csr, as_masked_csr};
use edgework_core::internal::arithmetic::DistanceOps;
use edgework_core::internal::checks::check_stored_signs;

use super::ShortestPaths;
use super::parents::tight_tree;
use crate::primitives::{Answer, LIGHT, Scheduler};
use crate::{Csr, Distance, DistanceOf, Error, Executor, Graph, Result, Search, Vertex, Weight};

/// What a kernel finds. `parents` is empty if none were asked for.
pub(super) struct Labels<D> {
    pub distances: Vec<D>,
    pub parents: Vec<Vertex>,
}

/// A parallel kernel that refuses negative weights. It never sees a signed integer, so it is
/// compiled for fewer types.
pub(super) trait NonNegative {
    /// Whether it heeds the scheduler's mask. If not, it gets a copy of the open edges.
    const TAKES_MASKS: bool = false;

    fn solve<W: Weight>(
        csr: &Csr<'_, W>,
        search: &Search<'_, W::Distance>,
        scheduler: Scheduler<'_>,
    ) -> Result<Labels<W::Distance>>;

    fn solve_integers<W: Weight<Distance = u64>>(
        csr: &Csr<'_, W>,
        search: &Search<'_, u64>,
        scheduler: Scheduler<'_>,
    ) -> Result<Labels<u64>> {
        Self::solve(csr, search, scheduler)
    }

    /// Checks the search and the signs of the weights, and solves.
    fn run<G: Graph>(
        graph: &G,
        search: Search<'_, DistanceOf<G>>,
        executor: &dyn Executor,
    ) -> Result<ShortestPaths<'static, DistanceOf<G>>> {
        Self::run_with(graph, &search, Scheduler::on(graph, executor))
    }

    fn run_with<G: Graph>(
        graph: &G,
        search: &Search<'_, DistanceOf<G>>,
        scheduler: Scheduler<'_>,
    ) -> Result<ShortestPaths<'static, DistanceOf<G>>> {
        search.check(graph.vertex_count())?;
        let (csr, mask) = if Self::TAKES_MASKS {
            as_masked_csr(graph)?
        } else {
            (as_csr(graph)?, scheduler.mask)
        };
        Self::run_on(&csr, search, scheduler.masked(mask))
    }

    #[inline(never)]
    fn run_on<W: Weight>(
        csr: &Csr<'_, W>,
        search: &Search<'_, W::Distance>,
        scheduler: Scheduler<'_>,
    ) -> Result<ShortestPaths<'static, W::Distance>> {
        check_stored_signs(csr)?;
        let unsigned = search.recast(sources_within(search), DistanceOps::bits);
        let Labels { distances, parents } = if const { W::FLOAT } {
            Self::solve(csr, search, scheduler)?
        } else if const { W::UNIT } {
            Self::solve_integers(&csr.unweighted(), &unsigned, scheduler)?.cast(scheduler)?
        } else if const { W::NARROW } {
            Self::solve_integers(&csr.cast::<u32>(), &unsigned, scheduler)?.cast(scheduler)?
        } else {
            Self::solve_integers(&csr.cast::<u64>(), &unsigned, scheduler)?.cast(scheduler)?
        };
        Ok(ShortestPaths::new(distances, search.keep(parents)))
    }
}

impl<D: Distance> Answer for ShortestPaths<'static, D> {
    fn give_back(self, scheduler: Scheduler<'_>) {
        let (distances, parents) = self.into_parts();
        scheduler.keep_vec::<u64>(bytemuck::cast_vec(distances.into_vec()));
        parents.into_iter().for_each(|parents| scheduler.keep_vec(parents.into_vec()));
    }
}

impl Labels<u64> {
    /// The same as integers of the graph's own type, if they fit.
    fn cast<D: Distance>(mut self, scheduler: Scheduler<'_>) -> Result<Labels<D>> {
        if D::SIGNED {
            make_signed(&mut self.distances, scheduler)?;
        }
        Ok(Labels { distances: bytemuck::cast_vec(self.distances), parents: self.parents })
    }
}

fn make_signed(distances: &mut [u64], scheduler: Scheduler<'_>) -> Result<()> {
    scheduler.try_for_each(scheduler.pieces_of(distances, LIGHT), |(first, distances)| {
        for (vertex, distance) in (first as Vertex..).zip(distances) {
            if (i64::TOO_FAR.bits()..u64::UNREACHED).contains(distance) {
                return Err(Error::Overflow { vertex });
            }
            *distance = i64::UNREACHED.bits().min(*distance);
        }
        Ok(())
    })
}

/// The sources that are within the limit, which is all or none.
pub(super) fn sources_within<'s, D: Distance>(search: &'s Search<'_, D>) -> &'s [Vertex] {
    if search.bound().is_none_or(|limit| limit >= D::ZERO) { search.sources() } else { &[] }
}

/// Of labels that are final up to that of the target, keeps those. Refuses any that is clamped.
#[inline(never)]
pub(super) fn settled<D: Distance>(
    mut distances: Vec<D>,
    search: &Search<'_, D>,
    may_be_clamped: bool,
    scheduler: Scheduler<'_>,
) -> Result<Vec<D>> {
    if let Some(goal) = search.goal() {
        forget_past(distances[goal as usize], &mut distances, scheduler);
    }
    match may_be_clamped.then(|| first_out_of_range(&distances, scheduler)).flatten() {
        Some(vertex) => Err(Error::Overflow { vertex }),
        None => Ok(distances),
    }
}

/// The first vertex whose distance is clamped or unbounded.
#[inline(never)]
pub(super) fn first_out_of_range<D: Distance>(
    distances: &[D],
    scheduler: Scheduler<'_>,
) -> Option<Vertex> {
    let is_out = |vertex: usize| distances[vertex].is_clamped() || distances[vertex].is_unbounded();
    scheduler.find(distances.len(), is_out).map(|vertex| vertex as Vertex)
}

#[inline(never)]
fn forget_past<D: Distance>(last: D, distances: &mut [D], scheduler: Scheduler<'_>) {
    scheduler.for_each(scheduler.pieces_of(distances, LIGHT), |(_, distances)| {
        distances.iter_mut().for_each(|own| *own = if *own > last { D::UNREACHED } else { *own });
    });
}

/// The answer, if distances at which rounds of Bellman-Ford came to rest prove to be one.
#[inline(never)]
pub(super) fn proven<W: Weight>(
    csr: &Csr<'_, W>,
    search: &Search<'_, W::Distance>,
    distances: &mut Vec<W::Distance>,
    scheduler: Scheduler<'_>,
) -> Option<ShortestPaths<'static, W::Distance>> {
    // A negative cycle also comes to rest, once its labels are clamped or marked.
    if first_out_of_range(distances, scheduler).is_some() {
        return None;
    }
    // Rounded sums stand only if a tree of tight edges proves them.
    let needs_tree = search.wants_parents() || W::FLOAT;
    let parents = if needs_tree {
        tight_tree(csr, search.sources(), distances, scheduler)?
    } else {
        Vec::new()
    };
    // Negative weights allow no pruning by the limit.
    if let Some(limit) = search.bound() {
        forget_past(limit, distances, scheduler);
    }
    Some(ShortestPaths::new(core::mem::take(distances), search.keep(parents)))
}
