//! The ten problems, and their algorithms as the library's tables list them.

use clap::ValueEnum;
use edgework_exec::{Catalog, apsp, bfs, closure, color, components, dfs, mis, mst, scc, sssp};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Problem {
    /// Breadth-first search: the fewest edges to each vertex
    Bfs,
    /// Depth-first search
    Dfs,
    /// Shortest paths from the sources, with any weights
    Sssp,
    /// Shortest distances between all pairs
    Apsp,
    /// Transitive closure: which vertices reach which
    Closure,
    /// A minimum spanning forest
    Mst,
    /// Connected components, with direction ignored
    Components,
    /// Strongly connected components
    Scc,
    /// A maximal independent set
    Mis,
    /// Colours that differ between neighbours
    Color,
}

/// One line of a problem's table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Algo {
    pub name: &'static str,
    pub about: &'static str,
    pub is_sequential: bool,
    pub is_parallel: bool,
    pub is_textbook: bool,
}

impl Problem {
    pub fn name(self) -> String {
        name_of(&self)
    }

    /// Its algorithms, `auto` first.
    pub fn algos(self) -> Vec<Algo> {
        match self {
            Problem::Bfs => listed::<bfs::Algorithm>(),
            Problem::Dfs => listed::<dfs::Algorithm>(),
            Problem::Sssp => listed::<sssp::Algorithm>(),
            Problem::Apsp => listed::<apsp::Algorithm>(),
            Problem::Closure => listed::<closure::Algorithm>(),
            Problem::Mst => listed::<mst::Algorithm>(),
            Problem::Components => listed::<components::Algorithm>(),
            Problem::Scc => listed::<scc::Algorithm>(),
            Problem::Mis => listed::<mis::Algorithm>(),
            Problem::Color => listed::<color::Algorithm>(),
        }
    }

    /// Whether the option with this id means anything here.
    pub fn takes(self, option: &str) -> bool {
        use Problem::{Apsp, Bfs, Dfs, Mst, Sssp};
        match option {
            "source" => matches!(self, Bfs | Dfs | Sssp | Apsp),
            "target" => matches!(self, Bfs | Sssp),
            "limit" => matches!(self, Bfs | Sssp | Apsp),
            "output_format" => self == Mst,
            _ => true,
        }
    }
}

/// A choice as it is spelt on the command line.
pub fn name_of(choice: &impl ValueEnum) -> String {
    choice.to_possible_value().expect("no choice is skipped").get_name().into()
}

pub fn listed<A: Catalog>() -> Vec<Algo> {
    let line = |&algorithm: &A| Algo {
        name: algorithm.name(),
        about: algorithm.about(),
        is_sequential: algorithm.is_sequential(),
        is_parallel: algorithm.is_parallel(),
        is_textbook: algorithm.is_textbook(),
    };
    A::ALL.iter().map(line).collect()
}
