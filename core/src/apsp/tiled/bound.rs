//! An upper bound on all distances, which proves a narrow lane exact.

use crate::internal::{Reduced, WeightOps, can_go_backward};
use crate::{Csr, Direction, Graph, Search, Vertex, Weight, sssp};

/// No finite distance exceeds this. It is a float so that it cannot overflow, and is rounded up.
pub fn longest_distance<W: Weight>(graph: &Reduced<'_, Csr<'_, W>>, enough: f64) -> f64 {
    let heaviest = graph.graph.survey().range.map_or(0.0, |range| range.heaviest.as_f64());
    let deepest = graph.potentials.iter().fold(0.0, |most, h| h.as_f64().abs().max(most));
    let simple_path = f64::from(graph.vertex_count()) * heaviest.max(0.0) + deepest;
    let bound = if simple_path < enough { None } else { by_way_of_first_vertex(graph) };
    bound.unwrap_or(simple_path).min(simple_path) * (1.0 + 1e-9)
}

/// Where every vertex reaches vertex 0 and is reached from it, no path need be longer than that.
fn by_way_of_first_vertex(graph: &impl Graph) -> Option<f64> {
    let onward = furthest(graph)?;
    match graph.direction() {
        Direction::Undirected => Some(2.0 * onward),
        Direction::Directed if can_go_backward(graph) => Some(onward + furthest(&Turned(graph))?),
        Direction::Directed => None,
    }
}

fn furthest<G: Graph>(graph: &G) -> Option<f64> {
    let paths = sssp::dijkstra(graph, Search::from(0).distances_only()).ok()?;
    (0..graph.vertex_count()).try_fold(0.0, |most, v| Some(paths.distance(v)?.as_f64().max(most)))
}

struct Turned<'a, G>(&'a G);

impl<G: Graph> Graph for Turned<'_, G> {
    type Weight = G::Weight;

    fn vertex_count(&self) -> u32 {
        self.0.vertex_count()
    }

    fn direction(&self) -> Direction {
        Direction::Directed
    }

    fn outgoing(&self, vertex: Vertex) -> impl Iterator<Item = (Vertex, G::Weight)> {
        self.0.incoming(vertex).into_iter().flatten()
    }
}

/// Evaluates `$body` with `$lane` naming the narrowest [`Lane`](crate::internal::Lane) in which
/// the distances of a reduced graph with weights `$weight` are exact. Where floats might overflow,
/// which a lane would take for "no path", it evaluates `$otherwise`.
#[doc(hidden)]
#[macro_export]
macro_rules! with_lane {
    ($weight:ty, $graph:expr, |$lane:ident| $body:expr, $otherwise:expr) => {{
        use $crate::internal::{Lane, longest_distance};
        if const { <$weight>::FLOAT } {
            type $lane = f64;
            if longest_distance($graph, f64::MAX / 4.0) < f64::MAX / 4.0 {
                $body
            } else {
                $otherwise
            }
        } else {
            let longest = longest_distance($graph, u16::INFINITE.into());
            if longest < u16::INFINITE.into() {
                type $lane = u16;
                $body
            } else if longest < u32::INFINITE.into() {
                type $lane = u32;
                $body
            } else if longest < u64::INFINITE as f64 {
                type $lane = u64;
                $body
            } else {
                type $lane = u128;
                $body
            }
        }
    }};
}
