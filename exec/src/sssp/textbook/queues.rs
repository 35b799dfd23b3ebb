//! Dijkstra's algorithm with distributed queues. Only its owner writes a label. An owner cannot
//! know that its nearest vertex is final, so one that improves is simply queued again.

use alloc::vec::Vec;

use edgework_core::internal::sssp::{LazyHeap, Queue};
use edgework_core::internal::sync::Mutex;

use super::answer::answer;
use super::offers::Offers;
use super::on_csr;
use crate::primitives::{ReadyQueue, Scheduler, cutoff, lock, owner_of, split_by_lengths};
use crate::sssp::ShortestPaths;
use crate::sssp::answer::{Labels, NonNegative, sources_within};
use crate::{Csr, Distance, DistanceOf, Executor, Graph, Result, Search, Vertex, Weight};

/// Vertices that an owner scans before it sends its mail and looks at its own.
const TURN: usize = cutoff(32);

/// Gives each task a block of vertices, a queue and a mailbox, and ends when all are empty.
///
/// It takes one phase. The work is O(m log m) with one task, and grows with repeated scans.
pub fn queues<'s, G: Graph + Sync>(
    graph: &G,
    search: impl Into<Search<'s, DistanceOf<G>>>,
    executor: &dyn Executor,
) -> Result<ShortestPaths<'static, DistanceOf<G>>> {
    on_csr(graph, &search.into(), executor, Queues::run_on)
}

struct Queues;

impl NonNegative for Queues {
    fn solve<W: Weight>(
        csr: &Csr<'_, W>,
        search: &Search<'_, W::Distance>,
        scheduler: Scheduler<'_>,
    ) -> Result<Labels<W::Distance>> {
        answer(csr, search, exchange(&csr.forward(), search, scheduler)?, scheduler)
    }
}

#[inline(never)]
fn exchange<D: Distance>(
    rows: &dyn Offers<D>,
    search: &Search<'_, D>,
    scheduler: Scheduler<'_>,
) -> Result<Vec<D>> {
    let (count, tasks) = (rows.vertex_count() as usize, scheduler.width());
    let limit = search.bound().unwrap_or(D::UNREACHED);
    let mut labels = alloc::vec![D::UNREACHED; count];
    let (mut owners, mut mailboxes, mut first) = (Vec::new(), Vec::new(), 0);
    for labels in split_by_lengths(&mut labels, scheduler.shares(count).map(|block| block.len())) {
        let (outboxes, next) = (alloc::vec![Vec::new(); tasks], first + labels.len());
        owners.push(Owner { first, labels, outboxes, ..Owner::default() });
        mailboxes.push(Mutex::new(Vec::new()));
        first = next;
    }
    for &source in sources_within(search) {
        owners[owner_of(count, tasks, source as usize)].receive(source, D::ZERO);
    }

    ReadyQueue::serve(scheduler, &mut owners, |ready, index, owner| {
        let mut offers = core::mem::take(&mut owner.spare);
        core::mem::swap(&mut offers, &mut *lock(&mailboxes[index]));
        offers.iter().for_each(|&(vertex, offered)| _ = owner.receive(vertex, offered));
        for _ in 0..TURN {
            let Some((vertex, distance)) = owner.take_nearest() else { break };
            owner.scanned += 1;
            rows.list(vertex, distance, &mut offers);
            for &(to, offered) in &offers {
                if offered <= limit && !owner.receive(to, offered) {
                    owner.outboxes[owner_of(count, tasks, to as usize)].push((to, offered));
                }
            }
        }
        offers.clear();
        owner.spare = offers;
        // Mail goes in before the wake, so the turn that the wake promises will find it.
        for (other, outbox) in owner.outboxes.iter_mut().enumerate() {
            if !outbox.is_empty() {
                lock(&mailboxes[other]).append(outbox);
                ready.wake(other);
            }
        }
        if !owner.queue.is_empty() {
            ready.wake(index);
        }
        scheduler.reporter.report(owner.scanned, owner.labels.len())
    })?;
    drop(owners);
    Ok(labels)
}

#[derive(Default)]
struct Owner<'a, D> {
    first: usize,
    labels: &'a mut [D],
    queue: LazyHeap,
    outboxes: Vec<Vec<(Vertex, D)>>,
    /// An empty list, to put in the mailbox in place of the mail.
    spare: Vec<(Vertex, D)>,
    scanned: usize,
}

impl<D: Distance> Owner<'_, D> {
    /// Considers an offer, unless the vertex is another owner's. Says whether it was its own.
    #[inline]
    fn receive(&mut self, vertex: Vertex, offered: D) -> bool {
        let Some(label) = self.labels.get_mut((vertex as usize).wrapping_sub(self.first)) else {
            return false;
        };
        if offered < *label {
            *label = offered;
            self.queue.insert(vertex, offered.bits());
        }
        true
    }

    fn take_nearest(&mut self) -> Option<(Vertex, D)> {
        loop {
            let (key, vertex) = self.queue.pop_entry()?;
            let label = self.labels[vertex as usize - self.first];
            if label.bits() == key {
                return Some((vertex, label));
            }
        }
    }
}
