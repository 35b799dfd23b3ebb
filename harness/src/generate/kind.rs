use std::fmt;
use std::str::FromStr;

use edgework_exec::Direction;

use crate::Error;

/// A shape of graph. Weights are from 1 to 255 unless a kind says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Exactly the edges asked for, each between two different vertices drawn evenly. Directed.
    Random,
    /// Skewed degrees, by the R-MAT parameters of Graph500. Loops and repeats are dropped.
    Kron,
    /// A square lattice, whose last row may be short.
    Grid,
    /// A grid that keeps 70% of its edges, with log-normal weights whose median is about 665.
    Road,
    /// An edge between every two vertices, with weights from 1 to 100,000.
    Complete,
    /// Each vertex joined to the next.
    Path,
    /// Vertex 0 joined to every other.
    Star,
    /// A random directed graph whose weights are shifted so that some are negative, and no cycle is.
    Negative,
    /// From vertex 0, a heap without decrease-key grows to about n²/2 entries. Directed.
    HeapAdversary,
    /// From vertex 0, Bellman-Ford with a FIFO queue scans about n²/2 vertices. Directed, with
    /// 2n − 3 edges, negative weights and no cycle.
    SpfaAdversary,
}

impl Kind {
    /// Every kind.
    pub const ALL: &[Kind] = &[
        Kind::Random,
        Kind::Kron,
        Kind::Grid,
        Kind::Road,
        Kind::Complete,
        Kind::Path,
        Kind::Star,
        Kind::Negative,
        Kind::HeapAdversary,
        Kind::SpfaAdversary,
    ];

    /// The name that `edgework gen` takes.
    pub fn name(self) -> &'static str {
        match self {
            Kind::Random => "random",
            Kind::Kron => "kron",
            Kind::Grid => "grid",
            Kind::Road => "road",
            Kind::Complete => "complete",
            Kind::Path => "path",
            Kind::Star => "star",
            Kind::Negative => "negative",
            Kind::HeapAdversary => "heap-adversary",
            Kind::SpfaAdversary => "spfa-adversary",
        }
    }

    /// How many edges are drawn for each vertex by default; `None` if the shape fixes its edges.
    pub(super) fn edges_per_vertex(self) -> Option<u64> {
        match self {
            Kind::Random => Some(10),
            Kind::Kron | Kind::Negative => Some(16),
            _ => None,
        }
    }

    pub(super) fn direction(self) -> Direction {
        match self {
            Kind::Random | Kind::Negative | Kind::HeapAdversary | Kind::SpfaAdversary => {
                Direction::Directed
            }
            _ => Direction::Undirected,
        }
    }
}

impl FromStr for Kind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Kind::ALL
            .iter()
            .copied()
            .find(|kind| kind.name() == name)
            .ok_or_else(|| Error::unknown(name, Kind::ALL))
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
