//! How wide a bucket is: a first guess from the weights, then corrections from how steps go.

use alloc::vec::Vec;

use edgework_core::internal::{Adjacency, DistanceOps};

use super::buckets::Window;
use crate::primitives::{cutoff, sample_positions};
use crate::{Distance, Weight};

/// Float keys split the first width into 2^32 parts, and are even over 2^20 such widths.
const FLOAT_SHIFT: u32 = 32;
/// A step with fewer vertices than this for each task does not repay its barrier.
const ENOUGH: usize = cutoff(1500);
/// Only a long famine widens the buckets: the first steps on a small-world graph starve too.
const FAMINE_STEPS: usize = if cfg!(test) { 1 } else { 24 };

/// A sorted sample of the weights above zero.
pub(super) fn sample<W: Weight>(rows: Adjacency<'_, W>) -> Vec<W> {
    let positions = sample_positions(rows.weights.len(), 512.min(rows.weights.len() / 64 + 8));
    let sampled = positions.map(|position| rows.weights[position]);
    let mut weights: Vec<_> = sampled.filter(|weight| weight.widen() > Distance::ZERO).collect();
    weights.sort_unstable_by_key(W::order_key);
    weights
}

/// The degrees of the vertices at the ends of some edges.
pub(super) fn sample_degrees<W: Weight>(rows: Adjacency<'_, W>) -> Vec<usize> {
    sample_positions(rows.targets.len(), 64).map(|at| rows.degree(rows.targets[at])).collect()
}

/// The first shift, and the bias of float keys.
///
/// At that width, the vertex at the end of a random edge has about one edge inside its bucket.
pub(super) fn first_guess<W: Weight>(weights: &[W], degrees: &[usize]) -> (u32, W::Distance) {
    let degree = degrees.iter().sum::<usize>() / degrees.len().max(1);
    let light = weights.get(weights.len() / (degree * 2 / 3).max(4)).map_or(1.0, W::as_f64);
    if W::FLOAT {
        let bias = (light * f64::from(1 << (52 - FLOAT_SHIFT))).min(f64::MAX / 4.0);
        (FLOAT_SHIFT, DistanceOps::with_bits(bias.to_bits()))
    } else {
        ((light as u64).ilog2().min(Window::WIDEST), Distance::ZERO)
    }
}

/// What some steps did.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    /// Vertices whose edges were relaxed.
    pub(super) scanned: usize,
    /// Vertices that improved when already in the current bucket, and their edges.
    pub(super) repeated: usize,
    pub(super) edges: usize,
}

impl core::iter::Sum for Tally {
    fn sum<I: Iterator<Item = Tally>>(tallies: I) -> Tally {
        tallies.fold(Tally::default(), |sum, more| Tally {
            scanned: sum.scanned + more.scanned,
            repeated: sum.repeated + more.repeated,
            edges: sum.edges + more.edges,
        })
    }
}

/// Watches the steps since the width last changed.
#[derive(Default)]
pub(super) struct Governor {
    tally: Tally,
    steps: usize,
}

impl Governor {
    /// Notes a step, and gives the shift for the next; `None` if even a shift of zero is too wide.
    pub(super) fn after_step(&mut self, step: Tally, shift: u32, tasks: usize) -> Option<u32> {
        self.steps += 1;
        self.tally = [self.tally, step].into_iter().sum();
        let Tally { scanned, repeated, edges } = self.tally;
        let is_wasteful = repeated > cutoff(2048) && repeated > (scanned + edges) / 3;
        if !is_wasteful && self.steps < FAMINE_STEPS {
            return Some(shift);
        }
        let is_starved =
            scanned < self.steps * tasks * ENOUGH && repeated <= (scanned + edges) / 10;
        *self = Governor::default();
        match is_wasteful {
            true => shift.checked_sub(1),
            false => Some((shift + u32::from(is_starved)).min(Window::WIDEST)),
        }
    }
}
