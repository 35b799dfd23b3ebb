//! All pairs by vertex elimination, as in Gaussian elimination over minimum and plus.
//!
//! Removing a vertex and joining its neighbours by the paths through it keeps all other distances.
//! Once all are gone, lowest degree first, some shortest path between any two climbs the order and
//! then descends it. So a row takes one sweep up and one down, with no queue, and the sweeps are
//! the same for every source: they run on vectors of sources, as in PHAST by Delling and others.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use edgework_core::internal::{Job, Lane, entries};
use edgework_core::with_lane;

use crate::primitives::Team;
use crate::{Distance, Edge, Graph, Result, Vertex, Weight};

/// Sources a sweep.
const LANES: usize = 16;
const ABSENT: u32 = u32::MAX;

pub(super) fn solve<W: Weight>(job: &mut Job<'_, W>, team: Team<'_>) -> Result<()> {
    Hierarchy::build(job, u64::MAX)?.expect("the budget is endless").sweep_all(job, team)
}

/// The paths to and from a neighbour, either of which may be missing.
#[derive(Clone, Copy)]
struct Arc<D> {
    other: Vertex,
    out: D,
    back: D,
}

impl<D: Distance> Arc<D> {
    fn improve(&mut self, offer: Self) {
        self.out = if offer.out < self.out { offer.out } else { self.out };
        self.back = if offer.back < self.back { offer.back } else { self.back };
    }
}

/// The vertices in the order of their elimination, each with the arcs that it had then.
pub(super) struct Hierarchy<D> {
    ranks: Vec<u32>,
    starts: Vec<usize>,
    arcs: Vec<Arc<D>>,
}

impl<D: Distance> Hierarchy<D> {
    /// `None` if it takes more than `budget` steps.
    pub(super) fn build<W: Weight<Distance = D>>(
        job: &Job<'_, W>,
        mut budget: u64,
    ) -> Result<Option<Self>> {
        let mut remaining = Remaining::of(job.graph);
        let degrees =
            (0..).zip(&remaining.arcs).map(|(vertex, arcs)| Reverse((arcs.len(), vertex)));
        let mut queue: BinaryHeap<Reverse<(usize, Vertex)>> = degrees.collect();
        let mut hierarchy =
            Hierarchy { ranks: vec![ABSENT; job.side()], starts: vec![0], arcs: Vec::new() };
        let mut ticker = job.pace.ticker(job.side());
        while let Some(Reverse((degree, vertex))) = queue.pop() {
            if hierarchy.ranks[vertex as usize] != ABSENT
                || degree != remaining.arcs[vertex as usize].len()
            {
                continue;
            }
            ticker.tick()?;
            // The least degree bounds the work that is left from below, so a lost cause shows early.
            let left = (job.side() + 1 - hierarchy.starts.len()) as u64;
            if (degree as u64).pow(2).saturating_mul(left / 4) > budget {
                return Ok(None);
            }
            let arcs = core::mem::take(&mut remaining.arcs[vertex as usize]);
            for arc in &arcs {
                let Some(rest) = budget.checked_sub(remaining.bypass(vertex, arc, &arcs)) else {
                    return Ok(None);
                };
                budget = rest;
                queue.push(Reverse((remaining.arcs[arc.other as usize].len(), arc.other)));
            }
            hierarchy.ranks[vertex as usize] = hierarchy.starts.len() as u32 - 1;
            hierarchy.arcs.extend(arcs);
            hierarchy.starts.push(hierarchy.arcs.len());
        }
        hierarchy.arcs.iter_mut().for_each(|arc| arc.other = hierarchy.ranks[arc.other as usize]);
        Ok(Some(hierarchy))
    }

    pub(super) fn sweep_all<W: Weight<Distance = D>>(
        &self,
        job: &mut Job<'_, W>,
        team: Team<'_>,
    ) -> Result<()> {
        with_lane!(
            W,
            job.graph,
            |L| self.sweep_in::<L, W>(job, team),
            super::by_source::with_indexed_heap(job, team)
        )
    }

    fn sweep_in<L: Lane, W: Weight<Distance = D>>(
        &self,
        job: &mut Job<'_, W>,
        team: Team<'_>,
    ) -> Result<()> {
        let narrow =
            |length: D| if length == D::UNREACHED { L::INFINITE } else { L::narrow(length) };
        let upward: Vec<_> = self.arcs.iter().map(|arc| (arc.other, narrow(arc.out))).collect();
        let downward: Vec<_> = self.arcs.iter().map(|arc| (arc.other, narrow(arc.back))).collect();
        let (side, span) = (job.side(), |rank: usize| self.starts[rank]..self.starts[rank + 1]);
        job.produce(team, &mut team.locals::<Vec<[L; LANES]>>(), LANES, |labels, sources, rows| {
            labels.clear();
            labels.resize(side, [L::INFINITE; LANES]);
            // Only the sources' own climbs have anything to pass up.
            let mut is_reached = vec![false; side];
            for (lane, &source) in sources.iter().enumerate() {
                let rank = self.ranks[source as usize] as usize;
                (labels[rank][lane], is_reached[rank]) = (L::zeroed(), true);
            }
            for rank in 0..side {
                for &(higher, length) in if is_reached[rank] { &upward[span(rank)] } else { &[] } {
                    labels[higher as usize] = relax(labels[higher as usize], &labels[rank], length);
                    is_reached[higher as usize] = true;
                }
            }
            for rank in (0..side).rev() {
                let arcs = downward[span(rank)].iter();
                labels[rank] = arcs.fold(labels[rank], |own, &(higher, length)| {
                    relax(own, &labels[higher as usize], length)
                });
            }
            // A strip of columns at a time keeps its labels in cache for all rows.
            for (first, ranks) in (0..).step_by(256).zip(self.ranks.chunks(256)) {
                for (lane, row) in rows.chunks_mut(side).enumerate() {
                    let cells = row[first..].iter_mut().zip(ranks);
                    cells.for_each(|(cell, &rank)| {
                        *cell = labels[rank as usize][lane % LANES].widen()
                    });
                }
            }
            Ok(())
        })
    }
}

#[inline(always)]
fn relax<L: Lane>(own: [L; LANES], other: &[L; LANES], length: L) -> [L; LANES] {
    core::array::from_fn(|lane| own[lane].relax(other[lane], length))
}

/// The graph of the vertices that are left. Each arc is listed from both ends.
struct Remaining<D> {
    arcs: Vec<Vec<Arc<D>>>,
    /// Scratch: where each vertex stands in the list that is being merged into.
    places: Vec<u32>,
}

impl<D: Distance> Remaining<D> {
    fn of(graph: &impl Graph<Weight = D>) -> Self {
        let side = graph.vertex_count() as usize;
        let mut listed = vec![Vec::new(); side];
        for Edge { source, target, weight } in
            entries(graph).filter(|edge| edge.source != edge.target)
        {
            listed[source as usize].push(Arc { other: target, out: weight, back: D::UNREACHED });
            listed[target as usize].push(Arc { other: source, out: D::UNREACHED, back: weight });
        }
        let mut remaining = Remaining { arcs: vec![Vec::new(); side], places: vec![ABSENT; side] };
        (0..).zip(listed).for_each(|(vertex, arcs)| remaining.merge(vertex, arcs.into_iter()));
        remaining
    }

    /// Replaces a neighbour's arc to `vertex` by the paths through it. Returns the steps taken.
    fn bypass(&mut self, vertex: Vertex, to_neighbour: &Arc<D>, arcs: &[Arc<D>]) -> u64 {
        let sum = |a: D, b: D| {
            if a == D::UNREACHED || b == D::UNREACHED { D::UNREACHED } else { a.plus(b) }
        };
        let neighbour = to_neighbour.other;
        let through = arcs.iter().filter(|arc| arc.other != neighbour).map(|arc| Arc {
            other: arc.other,
            out: sum(to_neighbour.back, arc.out),
            back: sum(arc.back, to_neighbour.out),
        });
        self.arcs[neighbour as usize].retain(|arc| arc.other != vertex);
        self.merge(
            neighbour,
            through.filter(|arc| arc.out != D::UNREACHED || arc.back != D::UNREACHED),
        );
        (arcs.len() + self.arcs[neighbour as usize].len()) as u64
    }

    fn merge(&mut self, vertex: Vertex, offers: impl Iterator<Item = Arc<D>>) {
        let own = &mut self.arcs[vertex as usize];
        (0..).zip(&*own).for_each(|(place, arc)| self.places[arc.other as usize] = place);
        for offer in offers {
            match &mut self.places[offer.other as usize] {
                place @ &mut ABSENT => {
                    *place = own.len() as u32;
                    own.push(offer);
                }
                place => own[*place as usize].improve(offer),
            }
        }
        own.iter().for_each(|arc| self.places[arc.other as usize] = ABSENT);
    }
}
