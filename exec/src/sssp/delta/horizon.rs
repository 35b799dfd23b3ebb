//! Skipping the heavy edges of a small-world graph, after the pruning of Chakaravarthy and others.
//!
//! Once the search has met a few per cent of such a graph's edges, nearly all its vertices lie
//! within one light edge of the front. Offers past that horizon are dropped unread. When the search
//! gets there, the few vertices that are left each look at their incoming edges, which makes up for
//! all that was dropped. A wrong guess costs one pass, and never changes the answer.

use edgework_core::internal::Adjacency;

use super::label::Label;
use crate::primitives::cutoff;
use crate::{Csr, Weight};

/// A vertex has about this many edges as light as the horizon is far.
const LIGHT_EDGES: usize = cutoff(7);
/// The horizon is set once this fraction of the edges has been relaxed.
const EDGE_FRACTION: usize = 24;
/// A search that takes more steps to get there is not in a small world.
const MOST_STEPS: usize = 256;

pub(super) enum Horizon<'a, W, L> {
    Planned { backward: Adjacency<'a, W>, reach: W, edges_left: usize, steps_left: usize },
    Set { backward: Adjacency<'a, W>, label: L },
    None,
}

impl<'a, W: Weight, L: Label<W>> Horizon<'a, W, L> {
    /// `weights` is a sorted sample.
    pub(super) fn plan(csr: &'a Csr<'_, W>, weights: &[W], mean_degree: usize) -> Self {
        let reach = weights.get(weights.len() * LIGHT_EDGES / mean_degree.max(1));
        let drops_most = |reach: &&W| **reach < weights[weights.len() / 2];
        let edges_left = csr.forward().targets.len() / EDGE_FRACTION;
        match (csr.backward(), reach.filter(drops_most)) {
            (Some(backward), Some(&reach)) => {
                Self::Planned { backward, reach, edges_left, steps_left: MOST_STEPS }
            }
            _ => Self::None,
        }
    }

    /// Notes a step of about so many edges, in a bucket that holds `front`. Gives the horizon when
    /// it is set.
    pub(super) fn before_step(&mut self, edges: impl FnOnce() -> usize, front: L) -> Option<L> {
        let Self::Planned { backward, reach, edges_left, steps_left } = self else { return None };
        let Some(rest) = edges_left.checked_sub(edges()) else {
            let label = front.after(*reach);
            *self = Self::Set { backward: *backward, label };
            return Some(label);
        };
        (*edges_left, *steps_left) = (rest, *steps_left - 1);
        if *steps_left == 0 {
            *self = Self::None;
        }
        None
    }
}
