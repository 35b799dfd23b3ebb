//! All pairs by vertex elimination, as in Gaussian elimination over minimum and plus (Carré, 1971).
//!
//! Gives all distances. Removing a vertex and joining its neighbours by the paths through it keeps all
//! other distances. Once all are gone, low degrees first, some shortest path between any two climbs the
//! order and then descends it. So a row takes one sweep up and one down, with no queue.
//!
//! The trick: the sweeps are the same for every source, so they run on vectors of sources, as in PHAST
//! (Delling, Goldberg, Nowatzyk and Werneck, 2011).
//!
//! The last vertices cost the most to remove. For few rows, `auto` leaves them as a core, which
//! rounds of Bellman-Ford cross between the two sweeps.

mod arcs;
mod order;

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use edgework_core::internal::apsp::{Job, Lane, Longest, Report, RowSource};
use edgework_core::internal::vectors::vectorised;
use edgework_core::with_lane;

use self::arcs::Arc;
use self::order::Batch;
pub(crate) use self::order::{Course, Hierarchy, Standing};
use super::lanes::{self, LANES, Label, relax};
use crate::primitives::Scheduler;
use crate::{Distance, Result, Vertex, Weight};

pub(super) fn solve<W: Weight>(job: &mut Job<'_, W>, scheduler: Scheduler<'_>) -> Result<()> {
    Hierarchy::without_core(job, scheduler)?.sweep_all(job, scheduler, Longest::of(job.graph))
}

impl<D: Distance> Hierarchy<D> {
    pub(super) fn sweep_all<W: Weight<Distance = D>>(
        &self,
        job: &mut Job<'_, W>,
        scheduler: Scheduler<'_>,
        longest: Longest,
    ) -> Result<()> {
        let Some(sweeps) = self.sweeps(longest, scheduler) else {
            job.has_fallen_back = true;
            return super::by_source::with_indexed_heap(job, scheduler);
        };
        job.read_off(&scheduler, &*sweeps)
    }

    /// `None` if no lane holds the distances.
    #[inline(never)]
    fn sweeps(&self, longest: Longest, scheduler: Scheduler<'_>) -> Option<Box<dyn RowSource>> {
        with_lane!(
            D,
            longest.proven,
            |L| {
                let both_ways = |batch| [one_way(batch, true), one_way(batch, false)];
                let (batches, core) =
                    (scheduler.map(&self.batches, both_ways), one_way(&self.core, true));
                Some(Box::new(Sweeps::<L> { batches, core }))
            },
            None
        )
    }
}

/// The arcs that lead up, or those that lead down, with their lengths in a lane.
#[inline(never)]
fn one_way<L: Lane, D: Distance>(batch: &Batch<Arc<D>>, is_upward: bool) -> Batch<(Vertex, L)> {
    let length = |arc: &Arc<D>| if is_upward { arc.out } else { arc.back };
    let mut narrowed = Batch::default();
    for (vertex, arcs) in batch.iter() {
        let passable = arcs.iter().filter(|arc| length(arc) != D::UNREACHED);
        narrowed.push(vertex, passable.map(|arc| (arc.other, L::narrow(length(arc)))));
    }
    narrowed
}

struct Sweeps<L> {
    batches: Vec<BothWays<L>>,
    core: Batch<(Vertex, L)>,
}

/// A batch's arcs that lead up, and those that lead down.
type BothWays<L> = [Batch<(Vertex, L)>; 2];

impl<L: Lane> RowSource for Sweeps<L> {
    fn group(&self) -> usize {
        LANES
    }

    fn write(
        &self,
        sources: &[Vertex],
        rows: &mut [u64],
        scratch: &mut Vec<u128>,
        _: Report<'_>,
    ) -> Result<()> {
        let side = rows.len() / sources.len();
        let labels = vectorised(
            #[inline(always)]
            || {
                let labels = lanes::start(side, sources, scratch);
                let mut is_reached = climb(&self.batches, sources, labels);
                cross(&self.core, labels, &mut is_reached);
                descend(&self.batches, labels);
                labels
            },
        );
        lanes::write_rows(labels, rows);
        Ok(())
    }
}

/// Returns which vertices it has reached.
#[inline(always)]
fn climb<L: Lane>(
    batches: &[BothWays<L>],
    sources: &[Vertex],
    labels: &mut [Label<L>],
) -> Vec<bool> {
    // Only the sources' own climbs have anything to pass up.
    let mut is_reached = vec![false; labels.len()];
    sources.iter().for_each(|&source| is_reached[source as usize] = true);
    for [batch, _] in batches {
        for (vertex, arcs) in batch.iter() {
            if is_reached[vertex as usize] {
                let own = labels[vertex as usize];
                for &(higher, length) in arcs {
                    relax(&mut labels[higher as usize], &own, length);
                    is_reached[higher as usize] = true;
                }
            }
        }
    }
    is_reached
}

#[inline(always)]
fn cross<L: Lane>(core: &Batch<(Vertex, L)>, labels: &mut [Label<L>], has_changed: &mut [bool]) {
    while core.iter().any(|(vertex, _)| has_changed[vertex as usize]) {
        // Going there and back carries a path along whichever way its ids run.
        for (vertex, arcs) in core.iter().chain(core.iter().rev()) {
            if core::mem::take(&mut has_changed[vertex as usize]) {
                lanes::offer(labels[vertex as usize], arcs, labels, has_changed);
            }
        }
    }
}

#[inline(always)]
fn descend<L: Lane>(batches: &[BothWays<L>], labels: &mut [Label<L>]) {
    for [_, batch] in batches.iter().rev() {
        for (vertex, arcs) in batch.iter() {
            let mut own = labels[vertex as usize];
            for &(higher, length) in arcs {
                relax(&mut own, &labels[higher as usize], length);
            }
            labels[vertex as usize] = own;
        }
    }
}
