//! All pairs by rounds over the vertices whose labels have changed (Bellman, 1958; Moore, 1959).
//!
//! Gives all distances. It takes a round for every two or so edges of the longest shortest path, which
//! is few in a small world, or among points in many dimensions.
//!
//! The trick: with no queue, the rounds are alike for all sources, so they run on vectors of sources.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use edgework_core::internal::apsp::{Job, Lane, LengthGraph, Longest, Report, RowSource};
use edgework_core::internal::vectors::vectorised;
use edgework_core::with_lane;

use super::lanes::{self, LANES, Label};
use crate::primitives::Scheduler;
use crate::{Distance, Graph, Result, Vertex, Weight};

pub(super) fn solve<W: Weight>(job: &mut Job<'_, W>, scheduler: Scheduler<'_>) -> Result<()> {
    match prepare(job, Longest::of(job.graph)) {
        Some(rounds) => job.read_off(&scheduler, &*rounds),
        None => {
            job.has_fallen_back = true;
            super::by_source::with_indexed_heap(job, scheduler)
        }
    }
}

/// A graph that is ready for the rounds.
pub(crate) trait Rounds: RowSource {
    /// How many vertices and edges a group of `sources` visits. It stops soon after `most`.
    fn visits(&self, sources: &[Vertex], most: usize) -> usize;
}

/// `None` if no lane holds the distances.
pub(crate) fn prepare<W: Weight>(job: &Job<'_, W>, longest: Longest) -> Option<Box<dyn Rounds>> {
    in_a_lane(&LengthGraph::<W::Distance>::new(job.graph), longest)
}

#[inline(never)]
fn in_a_lane<D: Distance>(graph: &LengthGraph<'_, D>, longest: Longest) -> Option<Box<dyn Rounds>> {
    with_lane!(D, longest.proven, |L| Some(Box::new(Arcs::<L>::of(graph))), None)
}

/// The edges by source, with their lengths in a lane.
struct Arcs<L> {
    offsets: Vec<usize>,
    arcs: Vec<(Vertex, L)>,
}

impl<L: Lane> Arcs<L> {
    fn of<D: Distance>(graph: &LengthGraph<'_, D>) -> Self {
        let (mut offsets, mut arcs) = (vec![0], Vec::new());
        for vertex in 0..graph.vertex_count() {
            arcs.extend(graph.outgoing(vertex).map(|(target, it)| (target, L::narrow(it))));
            offsets.push(arcs.len());
        }
        Arcs { offsets, arcs }
    }

    #[inline(never)]
    fn run<'s>(
        &self,
        sources: &[Vertex],
        goes_on: &mut dyn FnMut(usize) -> bool,
        scratch: &'s mut Vec<u128>,
    ) -> (&'s [Label<L>], usize) {
        let side = self.offsets.len() - 1;
        let (labels, mut has_changed) = (lanes::start(side, sources, scratch), vec![false; side]);
        sources.iter().for_each(|&source| has_changed[source as usize] = true);
        let mut visits = 0;
        while has_changed.contains(&true) && goes_on(visits) {
            visits += vectorised(
                #[inline(always)]
                || self.round(labels, &mut has_changed),
            );
        }
        (labels, visits)
    }

    #[inline(always)]
    fn round(&self, labels: &mut [Label<L>], has_changed: &mut [bool]) -> usize {
        let mut visits = labels.len();
        for (vertex, span) in self.offsets.windows(2).enumerate() {
            if core::mem::take(&mut has_changed[vertex]) {
                lanes::offer(labels[vertex], &self.arcs[span[0]..span[1]], labels, has_changed);
                visits += span[1] - span[0];
            }
        }
        visits
    }
}

impl<L: Lane> RowSource for Arcs<L> {
    fn group(&self) -> usize {
        LANES
    }

    fn write(
        &self,
        sources: &[Vertex],
        rows: &mut [u64],
        scratch: &mut Vec<u128>,
        report: Report<'_>,
    ) -> Result<()> {
        let mut outcome = Ok(());
        let goes_on = &mut |_| {
            outcome = report();
            outcome.is_ok()
        };
        lanes::write_rows(self.run(sources, goes_on, scratch).0, rows);
        outcome
    }
}

impl<L: Lane> Rounds for Arcs<L> {
    fn visits(&self, sources: &[Vertex], most: usize) -> usize {
        self.run(sources, &mut |visits| visits <= most, &mut Vec::new()).1
    }
}
