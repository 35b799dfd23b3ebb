//! Dijkstra's algorithm that bets on the p nearest vertices all being final.

use alloc::vec::Vec;

use edgework_core::internal::sssp::{LazyHeap, Queue};

use super::answer::answer;
use super::offers::Offers;
use super::on_csr;
use crate::primitives::{Atom, Scheduler};
use crate::sssp::ShortestPaths;
use crate::sssp::answer::{Labels, NonNegative, sources_within};
use crate::{Csr, Distance, DistanceOf, Executor, Graph, Result, Search, Vertex, Weight};

/// Takes the p nearest vertices from one queue and relaxes them in one phase. A vertex that later
/// improves goes back in. The nearest is always final, so there are at most n phases, and
/// O(pm log m) work at worst.
pub fn speculative<'s, G: Graph + Sync>(
    graph: &G,
    search: impl Into<Search<'s, DistanceOf<G>>>,
    executor: &dyn Executor,
) -> Result<ShortestPaths<'static, DistanceOf<G>>> {
    on_csr(graph, &search.into(), executor, Speculative::run_on)
}

struct Speculative;

impl NonNegative for Speculative {
    fn solve<W: Weight>(
        csr: &Csr<'_, W>,
        search: &Search<'_, W::Distance>,
        scheduler: Scheduler<'_>,
    ) -> Result<Labels<W::Distance>> {
        answer(csr, search, speculate(&csr.forward(), search, scheduler)?, scheduler)
    }
}

#[inline(never)]
fn speculate<D: Distance>(
    rows: &dyn Offers<D>,
    search: &Search<'_, D>,
    scheduler: Scheduler<'_>,
) -> Result<Vec<D>> {
    let limit = search.bound().unwrap_or(D::UNREACHED);
    let labels = scheduler.atoms(rows.vertex_count(), D::UNREACHED);
    let key = |vertex: Vertex| labels[vertex as usize].get().bits();
    let (mut queue, mut tasks) = (LazyHeap::default(), scheduler.locals::<Task<D>>());
    for &source in sources_within(search) {
        if labels[source as usize].lower(D::ZERO).is_some() {
            queue.insert(source, D::ZERO.bits());
        }
    }
    for phase in 0.. {
        scheduler.reporter.report(phase * tasks.len(), labels.len())?;
        let mut taken = 0;
        while taken < tasks.len()
            && let Some((own, vertex)) = queue.pop_entry()
        {
            if own == key(vertex) && search.goal().is_none_or(|goal| own <= key(goal)) {
                tasks[taken].nearest = (vertex, D::with_bits(own));
                taken += 1;
            }
        }
        if taken == 0 {
            break;
        }
        scheduler.each_of(&mut tasks[..taken], |task| {
            let Task { nearest: (vertex, distance), improved } = &mut **task;
            rows.list(*vertex, *distance, improved);
            improved.retain(|&(to, offered)| {
                offered <= limit && labels[to as usize].lower(offered).is_some()
            });
        });
        for task in &tasks[..taken] {
            task.improved
                .iter()
                .for_each(|&(vertex, distance)| queue.insert(vertex, distance.bits()));
        }
    }
    Ok(Atom::into_values(labels))
}

#[derive(Default)]
struct Task<D> {
    nearest: (Vertex, D),
    improved: Vec<(Vertex, D)>,
}
