//! The problems, and what each takes and gives.
//!
//! A new one is a variant here, and a function in `solver`. The compiler then asks for its profile
//! and for its arms in `solver/dispatch.rs`, `solver/indexed.rs` and `solver/mpi`.

use clap::ValueEnum;
use edgework_exec::Catalog;
pub use edgework_report::text::name_of;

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
    /// Trips from here to there, and the alternatives to one
    Route,
    /// Prepare a map, so that route and apsp take microseconds on it
    Index,
    /// An order of tasks, and the longest path to each
    Order,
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

/// What the commands need to know of a problem.
pub struct Profile {
    /// `auto` first.
    pub algos: Vec<Algo>,
    /// None in a build without MPI.
    pub algos_over_mpi: Vec<Algo>,
    /// Those of [`SPECIAL_OPTIONS`] that it takes.
    options: &'static [&'static str],
    /// It takes `--dense`.
    runs_on_matrix: bool,
    /// Without `--source` it starts at the first vertex, rather than at all.
    pub has_one_source: bool,
    pub shape: Shape,
}

/// What an answer is, which decides its size and the forms that it has besides a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// At most a row for each vertex.
    Vertices,
    /// A row for each pair that is related.
    Pairs,
    /// A number for each pair.
    Matrix,
    /// Some of the graph's edges.
    Subgraph,
    /// A route index, which is no table.
    Index,
}

/// The ids of the options that mean something to only some problems.
const SPECIAL_OPTIONS: [&str; 13] = [
    "source",
    "sources",
    "target",
    "targets",
    "limit",
    "nearest",
    "parents",
    "pairs",
    "paths",
    "k",
    "ties",
    "like",
    "output_format",
];

/// The profile of a problem with no special option, from its module in the library.
macro_rules! plain {
    ($module:ident) => {
        Profile::of(listed::<edgework_exec::$module::Algorithm>())
    };
    ($module:ident, mpi) => {{
        #[cfg(feature = "mpi")]
        let algos_over_mpi = listed::<edgework_exec::mpi::$module::Algorithm>();
        #[cfg(not(feature = "mpi"))]
        let algos_over_mpi = Vec::new();
        Profile { algos_over_mpi, ..plain!($module) }
    }};
}

impl Problem {
    pub fn name(self) -> String {
        name_of(&self)
    }

    pub fn profile(self) -> Profile {
        let search = |plain| Profile {
            options: &["source", "sources", "target", "limit", "nearest", "parents"],
            has_one_source: true,
            ..plain
        };
        match self {
            Problem::Bfs => search(plain!(bfs, mpi)),
            Problem::Dfs => Profile { options: &["source"], ..plain!(dfs) },
            Problem::Sssp => search(plain!(sssp, mpi)),
            Problem::Apsp => Profile {
                options: &["source", "sources", "target", "targets", "limit"],
                shape: Shape::Matrix,
                ..plain!(apsp, mpi)
            },
            Problem::Route => Profile {
                options: &["source", "target", "pairs", "paths", "k", "ties"],
                runs_on_matrix: false,
                ..plain!(route)
            },
            Problem::Index => Profile {
                options: &["like"],
                shape: Shape::Index,
                ..Profile::of_one(
                    "hierarchy",
                    "Contracts vertices in rounds, least important first",
                    true,
                )
            },
            Problem::Order => Profile {
                options: &["target"],
                ..Profile::of_one("kahn", "Takes the least vertex that is ready", false)
            },
            Problem::Closure => Profile { shape: Shape::Pairs, ..plain!(closure) },
            Problem::Mst => {
                Profile { options: &["output_format"], shape: Shape::Subgraph, ..plain!(mst, mpi) }
            }
            Problem::Components => plain!(components, mpi),
            Problem::Scc => plain!(scc),
            Problem::Mis => plain!(mis, mpi),
            Problem::Color => plain!(color, mpi),
        }
    }
}

impl Profile {
    fn of(algos: Vec<Algo>) -> Self {
        Profile {
            algos,
            algos_over_mpi: Vec::new(),
            options: &[],
            runs_on_matrix: true,
            has_one_source: false,
            shape: Shape::Vertices,
        }
    }

    /// For a problem with one algorithm, of which the library keeps no table.
    fn of_one(name: &'static str, about: &'static str, is_parallel: bool) -> Self {
        let only =
            Algo { name, about, is_sequential: !is_parallel, is_parallel, is_textbook: false };
        let auto = Algo { name: "auto", about: "The only one", ..only };
        Profile { runs_on_matrix: false, ..Profile::of(vec![auto, only]) }
    }

    /// Whether the option with this id means anything here.
    pub fn takes(&self, option: &str) -> bool {
        match option {
            "dense" => self.runs_on_matrix,
            _ => self.options.contains(&option) || !SPECIAL_OPTIONS.contains(&option),
        }
    }

    /// The algorithms of shared memory, and then those that run over MPI alone.
    pub fn all_algos(&self) -> Vec<Algo> {
        let further = self.algos_over_mpi.iter().filter(|algo| !lists(&self.algos, algo.name));
        self.algos.iter().chain(further).copied().collect()
    }
}

impl Shape {
    /// Whether it grows with the square of the vertices.
    pub fn is_square(self) -> bool {
        match self {
            Shape::Pairs | Shape::Matrix => true,
            Shape::Vertices | Shape::Subgraph | Shape::Index => false,
        }
    }
}

pub fn lists(algos: &[Algo], name: &str) -> bool {
    algos.iter().any(|algo| algo.name == name)
}

fn listed<A: Catalog>() -> Vec<Algo> {
    let mut lines = Vec::new();
    for algorithm in A::ALL {
        lines.push(Algo {
            name: algorithm.name(),
            about: algorithm.about(),
            is_sequential: algorithm.is_sequential(),
            is_parallel: algorithm.is_parallel(),
            is_textbook: algorithm.is_textbook(),
        });
    }
    lines
}
