//! How wide a bucket is. A step costs two rounds here, far more than a barrier between threads, so
//! the width is steered to fill the steps, as far as scanning vertices again allows.

use alloc::vec::Vec;

use edgework_core::internal::DistanceOps;

use crate::mpi::part::Part;
use crate::mpi::ranks::Pair;
use crate::primitives::sample_positions;
use crate::sssp::delta::buckets::Window;
use crate::{Distance, Weight};

/// A float's key is the bits of its sum with a bias, which has this many below the first width.
const FLOAT_SHIFT: u32 = 32;
/// Vertices for each rank that repay the rounds of a step.
const FULL_STEP: usize = 2048;
/// Steps over which they must have been missing.
const PATIENCE: usize = 16;

/// The first shift, at which few vertices have an edge inside their bucket, and the bias of floats.
pub(super) fn first_guess<W: Weight>(part: Part<'_, W>) -> (u32, W::Distance) {
    let weights = part.forward.weights;
    let drawn = sample_positions(weights.len(), 512).map(|position| weights[position].as_f64());
    let mut sample: Vec<_> = drawn.filter(|&weight| weight > 0.0).collect();
    sample.sort_unstable_by(f64::total_cmp);
    let degree = weights.len() / part.layout.own.len().max(1);
    let light = sample.get(sample.len() / (4 * degree + 4)).map_or(1.0, |&weight| weight);
    // The rank with the most edges speaks for all.
    let own = Pair(weights.len(), light);
    let light = part.ranks.combine(own, |a, b| core::cmp::max_by_key(a, b, |guess| guess.0)).1;
    if W::FLOAT {
        let bias = light * f64::from(1 << (f64::MANTISSA_DIGITS - 1 - FLOAT_SHIFT));
        (FLOAT_SHIFT, DistanceOps::with_bits(bias.min(f64::MAX / 4.0).to_bits()))
    } else {
        ((light as u64).ilog2().min(Window::WIDEST), Distance::ZERO)
    }
}

/// What some steps did.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    /// Vertices whose edges were relaxed.
    pub scanned: usize,
    /// Improvements to vertices that were already in the current bucket.
    pub repeated: usize,
}

impl Tally {
    pub fn is_wasteful(self) -> bool {
        self.repeated > FULL_STEP && 3 * self.repeated > self.scanned
    }
}

/// Watches all ranks' steps since it last judged the width. Every rank runs it on the same sums.
#[derive(Default)]
pub(super) struct Governor {
    sum: Tally,
    steps: usize,
}

impl Governor {
    /// Notes a step, and gives the shift for the next.
    pub fn after_step(&mut self, step: Tally, shift: u32, ranks: usize) -> u32 {
        let (scanned, repeated) =
            (self.sum.scanned + step.scanned, self.sum.repeated + step.repeated);
        let (sum, steps) = (Tally { scanned, repeated }, self.steps + 1);
        *self = Governor::default();
        if sum.is_wasteful() {
            shift.saturating_sub(1)
        } else if steps < PATIENCE {
            *self = Governor { sum, steps };
            shift
        } else {
            let is_starved = scanned < steps * ranks * FULL_STEP && 8 * repeated <= scanned;
            Window::WIDEST.min(shift + u32::from(is_starved))
        }
    }
}
