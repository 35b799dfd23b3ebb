//! The OUT criterion of Crauser, Mehlhorn, Meyer and Sanders. Any path still to be found leaves the
//! fringe by some edge, so it is no shorter than L, the least label plus lightest out-edge there.

use alloc::vec::Vec;

use edgework_core::internal::memory;

use super::answer::answer;
use super::offers::Offers;
use super::on_csr;
use crate::primitives::{Atom, Frontier, LIGHT, Scheduler, cutoff};
use crate::sssp::ShortestPaths;
use crate::sssp::answer::{Labels, NonNegative, sources_within};
use crate::{Csr, Distance, DistanceOf, Executor, Graph, Result, Search, Vertex, Weight};

/// Fringe vertices worth a task: each costs a few cache misses.
const GRAIN: usize = cutoff(64);

/// Settles, each round, every fringe vertex no further than L, and relaxes them together.
///
/// It takes O(m) work for the edges, and one phase over the fringe for each of up to n rounds.
pub fn crauser<'s, G: Graph + Sync>(
    graph: &G,
    search: impl Into<Search<'s, DistanceOf<G>>>,
    executor: &dyn Executor,
) -> Result<ShortestPaths<'static, DistanceOf<G>>> {
    on_csr(graph, &search.into(), executor, Crauser::run_on)
}

struct Crauser;

impl NonNegative for Crauser {
    fn solve<W: Weight>(
        csr: &Csr<'_, W>,
        search: &Search<'_, W::Distance>,
        scheduler: Scheduler<'_>,
    ) -> Result<Labels<W::Distance>> {
        answer(csr, search, settle_in_rounds(&csr.forward(), search, scheduler)?, scheduler)
    }
}

#[inline(never)]
fn settle_in_rounds<D: Distance>(
    rows: &dyn Offers<D>,
    search: &Search<'_, D>,
    scheduler: Scheduler<'_>,
) -> Result<Vec<D>> {
    let limit = search.bound().unwrap_or(D::UNREACHED);
    let atoms = scheduler.atoms(rows.vertex_count(), D::UNREACHED);
    let (labels, lightest) = (&atoms[..], &lightest_edges(rows, scheduler)[..]);
    let exit = move |vertex: Vertex, label: D| match lightest[vertex as usize] {
        none if none == D::UNREACHED => none.bits(),
        weight => label.plus(weight).bits(),
    };
    let is_new = |&source: &Vertex| labels[source as usize].lower(D::ZERO).is_some();
    let sources = sources_within(search).iter().copied().filter(is_new);
    let mut fringe = Frontier::<Vertex, Task<D>>::new(scheduler, sources);
    // Each round works out the next one's L, from the labels that it leaves or lowers.
    let mut settled_up_to = D::ZERO;
    for round in 0.. {
        scheduler.reporter.report(round, labels.len())?;
        fringe.advance(scheduler, GRAIN, move |vertices, next, task| {
            let mut least = task.least_exit.unwrap_or(u64::MAX);
            for &vertex in vertices {
                let label = labels[vertex as usize].get();
                if label > settled_up_to {
                    least = least.min(exit(vertex, label));
                    next.push(vertex);
                    continue;
                }
                rows.list(vertex, label, &mut task.offers);
                for &(to, offered) in task.offers.iter().filter(|offer| offer.1 <= limit) {
                    let Some(old) = labels[to as usize].lower(offered) else { continue };
                    least = least.min(exit(to, offered));
                    if old == D::UNREACHED {
                        next.push(to);
                    }
                }
            }
            task.least_exit = Some(least);
        });
        let least = fringe.scratch().filter_map(|task| task.least_exit.take()).min();
        let Some(least) = least.filter(|&least| least < D::UNREACHED.bits()) else { break };
        settled_up_to = D::with_bits(least);
        if search.goal().is_some_and(|goal| labels[goal as usize].get() < settled_up_to) {
            break;
        }
    }
    Ok(Atom::into_values(atoms))
}

#[derive(Default)]
struct Task<D> {
    offers: Vec<(Vertex, D)>,
    /// The bits of the least label plus lightest out-edge that it has seen in this round.
    least_exit: Option<u64>,
}

/// The weight of each vertex's lightest out-edge, or the mark of the unreached.
fn lightest_edges<D: Distance>(rows: &dyn Offers<D>, scheduler: Scheduler<'_>) -> Vec<D> {
    let mut lightest = memory::zeroed(rows.vertex_count() as usize);
    scheduler.for_each(scheduler.pieces_of(&mut lightest, LIGHT), |(first, lightest)| {
        let mut offers = Vec::new();
        for (vertex, least) in (first as Vertex..).zip(lightest) {
            rows.list(vertex, D::ZERO, &mut offers);
            *least = D::with_bits(
                offers.iter().fold(D::UNREACHED.bits(), |least, offer| least.min(offer.1.bits())),
            );
        }
    });
    lightest
}
