use clap::Args;
use edgework_exec::{Direction, Executor};
use edgework_harness::{ErrorKind, Generator, GraphFile, Limits, Weights, generate};

use super::size::size;
use crate::failure::{Failure, Outcome};

/// What holds for a graph whether it is read or generated.
#[derive(Args)]
pub struct GraphFlags {
    /// The random seed
    #[arg(long, value_name = "S", default_value_t = 1)]
    pub seed: u64,
    /// Edges lead one way
    #[arg(long)]
    directed: bool,
    /// Edges lead both ways
    #[arg(long, conflicts_with = "directed")]
    undirected: bool,
    /// No weights
    #[arg(long)]
    pub unweighted: bool,
    /// The memory that a graph may need, such as 64G [default: what is available]
    #[arg(long, value_name = "SIZE", value_parser = size, help_heading = "Limits")]
    pub max_memory: Option<u64>,
    /// The vertices that a graph may declare [default: 1000000000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_vertices: Option<u64>,
}

impl GraphFlags {
    pub fn direction(&self) -> Option<Direction> {
        self.directed
            .then_some(Direction::Directed)
            .or(self.undirected.then_some(Direction::Undirected))
    }

    pub fn limits(&self) -> Limits {
        let limits = self.max_memory.into_iter().fold(Limits::default(), Limits::memory);
        self.max_vertices.into_iter().fold(limits, Limits::vertices)
    }

    /// Generates `shape`, with these flags on top. A request that cannot be met is wrong usage.
    pub fn generate(&self, shape: Generator, executor: &dyn Executor) -> Outcome<GraphFile> {
        let shape = self.direction().into_iter().fold(shape, Generator::direction);
        let shape = if self.unweighted { shape.weights(Weights::None) } else { shape };
        let generator = shape.seed(self.seed).limits(self.limits());
        generate(&generator, executor).map_err(|error| match error.kind() {
            ErrorKind::Request => Failure::usage(error),
            _ => error.into(),
        })
    }
}
