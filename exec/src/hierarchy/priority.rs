//! Which vertex should go next: one that adds few shortcuts for the arcs that it takes away, and
//! that lies on few others, so that the hierarchy stays flat.

use edgework_core::internal::hash::mix;
use edgework_core::internal::hierarchy::{DOWN, UP};

use super::remaining::Remaining;
use crate::Vertex;
use crate::primitives::tuned;

/// A vertex with more paths through it than this stays in the core.
const MOST_PAIRS: usize = tuned(256 * 256, 40);
/// Priorities are counted in so many parts.
const UNIT: f32 = 1024.0;
/// What a level adds to a priority. More makes more shortcuts, and less makes longer climbs.
const LEVEL_WEIGHT: f32 = 0.25;
/// The highest guess at the shortcuts for each arc. It is that of a vertex on a plain road, so any
/// other gets a new trial before its neighbours go. Trusting old trials makes climbs half as long again.
const HOPEFUL: f32 = 0.5;

/// What is known of a vertex.
#[derive(Clone, Copy, Default)]
pub(super) struct Standing {
    /// One more than the highest level among its neighbours that have gone.
    pub level: u16,
    /// Whether its key comes from a trial on the arcs that it has now.
    pub is_tried: bool,
}

impl Standing {
    /// The key of `vertex` if it needs so many shortcuts, or else a low guess at it.
    pub fn key(self, graph: &Remaining, vertex: Vertex, shortcuts: Option<usize>) -> Key {
        let (pairs, degree) = (pairs(graph, vertex), graph.degree(vertex).max(1) as f32);
        let quotient =
            shortcuts.map_or(HOPEFUL.min(pairs as f32 / degree), |it| it as f32 / degree);
        let priority = LEVEL_WEIGHT * f32::from(self.level) + quotient;
        if pairs > MOST_PAIRS { NEVER } else { key((priority * UNIT) as u32, vertex) }
    }
}

/// A priority above a number that breaks ties. The least goes first.
pub(super) type Key = u64;
pub(super) const NEVER: Key = u64::MAX;

/// No two vertices have one key, and runs of ids do not make runs of keys.
pub(super) fn key(priority: u32, vertex: Vertex) -> Key {
    // Each step is one to one.
    let odd = mix(0) as u32 | 1;
    let scrambled = (0..2).fold(vertex, |bits, _| (bits ^ bits >> 16).wrapping_mul(odd));
    u64::from(priority.min(u32::MAX - 1)) << 32 | u64::from(scrambled)
}

/// Whether `vertex` has too many paths through it to go.
pub(super) fn must_stay(graph: &Remaining, vertex: Vertex) -> bool {
    pairs(graph, vertex) > MOST_PAIRS
}

/// About how many paths of two arcs lead through `vertex`.
fn pairs(graph: &Remaining, vertex: Vertex) -> usize {
    let (entering, leaving) = (graph.arcs(vertex, DOWN).len(), graph.arcs(vertex, UP).len());
    match graph.sides {
        1 => leaving.saturating_mul(leaving.saturating_sub(1)) / 2,
        _ => entering.saturating_mul(leaving) - entering.min(leaving),
    }
}

/// Whether `vertex`, with this key, comes before all its neighbours.
pub(super) fn comes_first(graph: &Remaining, keys: &[Key], vertex: Vertex, key: Key) -> bool {
    graph.around(vertex).iter().flatten().all(|arc| key < keys[arc.other as usize])
}
