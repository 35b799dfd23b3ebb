//! Skipping the heavy edges of a small-world graph (Chakaravarthy, Checconi, Petrini and Sabharwal,
//! 2014).
//!
//! Once the search has met half a per cent of such a graph's edges, nearly all its vertices lie
//! within a light edge of the frontier. Offers past that bound are dropped unread. When the search
//! gets there, the few vertices that are left each pull along their incoming edges, which makes up
//! for all that was dropped. Without a transpose, a pass over all targets finds those edges. A wrong
//! guess costs one pass, and never changes the answer.

use edgework_core::internal::arithmetic::{DistanceOps, WeightOps};

use super::label::Length;
use crate::primitives::{cutoff, tuned};
use crate::{Csr, Graph};

/// With fewer edges a vertex, too few can be dropped.
const LEAST_DEGREE: usize = cutoff(8);
/// The bound is set once one edge in so many has been relaxed.
const EDGE_FRACTION: usize = tuned(200, 24);
/// A search that takes more steps to get there is not in a small world.
const MOST_STEPS: usize = 256;
/// The light edges a vertex that it takes for the frontier to grow from there to half of the graph.
/// It grows by a factor of e for each, and e^4.9 is two thirds of `EDGE_FRACTION`.
const GROWTH_DEGREE: f32 = 4.9;
/// What an edge costs when it is pulled, where one that is pushed costs one.
const PULL_COST: f32 = 2.0;

pub(super) enum Pruning<K> {
    Planned { reach: f64, edges_left: usize, steps_left: usize },
    Past(K),
    Off,
}

impl<K: Length> Pruning<K> {
    /// Notes a step of about so many edges, in a bucket that holds `front`. Gives the bound when it
    /// is set.
    pub(super) fn before_step(&mut self, edges: impl FnOnce() -> usize, front: K) -> Option<K> {
        let Self::Planned { reach, edges_left, steps_left } = self else { return None };
        let Some(rest) = edges_left.checked_sub(edges()) else {
            let reach = if K::Full::FLOAT { reach.to_bits() } else { *reach as u64 };
            let bound = K::at_most(Length::widen(front).plus(K::Full::with_bits(reach)));
            *self = Self::Past(bound);
            return Some(bound);
        };
        (*edges_left, *steps_left) = (rest, *steps_left - 1);
        if *steps_left == 0 {
            *self = Self::Off;
        }
        None
    }

    /// `weights` is a sorted sample, and `degrees` are those at the ends of some edges.
    pub(super) fn plan(csr: &Csr<'_>, weights: &[f64], degrees: &[usize]) -> Self {
        let edges_left = csr.targets().len() / EDGE_FRACTION;
        reach(csr, weights, degrees).map_or(Self::Off, |reach| Self::Planned {
            reach,
            edges_left,
            steps_left: MOST_STEPS,
        })
    }
}

/// How far past the frontier the bound should lie, if that drops most edges.
fn reach(csr: &Csr<'_>, weights: &[f64], degrees: &[usize]) -> Option<f64> {
    if csr.targets().len() < LEAST_DEGREE * csr.vertex_count() as usize {
        return None;
    }
    let share = light_share(degrees) / tuned(1.0, 8.0);
    let reach = weights.get((weights.len() as f32 * share) as usize);
    reach.copied().filter(|&reach| reach < weights[weights.len() / 2])
}

/// The share of the edges that should be lighter than the bound is far.
///
/// Some of it lets the frontier grow to most of the graph. The rest weighs the edges that are pushed
/// against those of the vertices with no edge as light, which are pulled.
fn light_share(degrees: &[usize]) -> f32 {
    let mean = |of: &dyn Fn(f32) -> f32| {
        degrees.iter().map(|&degree| of(degree as f32)).sum::<f32>() / degrees.len() as f32
    };
    // About e^-x, which `core` lacks.
    let decay = |x: f32| (0..3).fold(1.0 / (1.0 + x / 8.0), |power, _| power * power);
    let cost = |share: f32| share + PULL_COST * mean(&|degree| decay(degree * share));
    // From a half down to about one in 1,500.
    let shares = core::iter::successors(Some(0.5), |share| Some(share * 0.75)).take(24);
    let cheapest = shares.map(|share| (cost(share), share)).min_by(|a, b| a.0.total_cmp(&b.0));
    cheapest.map_or(1.0, |(_, share)| share) + GROWTH_DEGREE / mean(&|degree| degree)
}
