//! What is asked of a graph, whichever algorithm answers.

use std::collections::HashSet;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::Args;
use edgework_exec::{Distance, Vertex};
use edgework_harness::Names;
use edgework_harness::ReadOptions;
use edgework_harness::internal::{
    IndexFile, available_memory, read_index, read_pairs, read_vertices,
};

use crate::failure::{Failure, Outcome, note};
use crate::input::Input;
use crate::problem::Problem;

#[derive(Args, Clone, Default)]
pub struct QuestionFlags {
    /// Start here; may be repeated, but route needs just one [default: the first vertex for bfs and sssp, else every vertex]
    #[arg(long, value_name = "V", allow_negative_numbers = true)]
    source: Vec<String>,
    /// Start at the vertices in this file, a name on each line
    #[arg(long, value_name = "FILE")]
    sources: Option<PathBuf>,
    /// Only the path to this vertex; for apsp only its column, and it may be repeated
    #[arg(long, value_name = "V", allow_negative_numbers = true)]
    target: Vec<String>,
    /// Only the columns of the vertices in this file, a name on each line
    #[arg(long, value_name = "FILE")]
    targets: Option<PathBuf>,
    /// Treat what is further than this as unreached
    #[arg(long, value_name = "D", allow_negative_numbers = true, value_parser = limit)]
    limit: Option<Limit>,
    /// Add the column `source`: the one that each vertex is reached from
    #[arg(long)]
    nearest: bool,
    /// A trip for each row of this edge list or table
    #[arg(long, value_name = "FILE", conflicts_with_all = ["source", "target", "k", "ties"])]
    pairs: Option<PathBuf>,
    /// With --pairs: a row for each step of each route
    #[arg(long)]
    paths: bool,
    /// The K shortest paths that pass no vertex twice
    #[arg(short, value_name = "K")]
    k: Option<NonZeroUsize>,
    /// All paths that are as short as any, up to -k [default: 1000]
    #[arg(long)]
    ties: bool,
    /// Keep the order of this index of the same roads, which is about twice as fast
    #[arg(long, value_name = "OLD")]
    like: Option<PathBuf>,
    /// Hold the graph as an adjacency matrix, so that kernels scan rows
    #[arg(long)]
    pub dense: bool,
}

pub struct Question {
    pub problem: Problem,
    /// `None` is every vertex.
    pub sources: Option<Vec<Vertex>>,
    /// Only `apsp` has several.
    pub targets: Option<Vec<Vertex>>,
    limit: Option<Limit>,
    pub names_nearest: bool,
    pub pairs: Vec<(Vertex, Vertex)>,
    /// Whether the answer for them has every step.
    pub has_steps: bool,
    pub alternatives: Option<Alternatives>,
    pub like: Option<IndexFile>,
    pub dense: bool,
    pub seed: u64,
    /// The bytes that a table of n² cells may take.
    pub memory: u64,
}

/// Which paths of one trip are wanted, beside the shortest.
#[derive(Clone, Copy)]
pub struct Alternatives {
    pub most: usize,
    pub only_ties: bool,
}

/// A grid has more ties than could ever be written.
const MOST_TIES: usize = 1000;

/// An integer limit stays exact, though a float could not hold it.
#[derive(Clone, Copy)]
struct Limit {
    float: f64,
    floor: i128,
}

fn limit(text: &str) -> Result<Limit, &'static str> {
    let float = text.parse::<f64>().ok().filter(|float| !float.is_nan());
    let float = float.ok_or("expected a number")?;
    Ok(Limit { float, floor: text.parse().unwrap_or(float.floor() as i128) })
}

impl QuestionFlags {
    /// Refuses the options that mean nothing to `subject`.
    pub fn check(&self, subject: &str, takes: &dyn Fn(&str) -> bool) -> Outcome {
        let given = [
            ("source", !self.source.is_empty()),
            ("sources", self.sources.is_some()),
            ("target", !self.target.is_empty()),
            ("targets", self.targets.is_some()),
            ("limit", self.limit.is_some()),
            ("nearest", self.nearest),
            ("pairs", self.pairs.is_some()),
            ("paths", self.paths),
            ("k", self.k.is_some()),
            ("ties", self.ties),
            ("like", self.like.is_some()),
            ("dense", self.dense),
        ];
        match given.into_iter().find(|&(option, is_given)| is_given && !takes(option)) {
            Some(("k", _)) => Err(Failure::usage(format!("{subject} takes no -k"))),
            Some((option, _)) => Err(Failure::usage(format!("{subject} takes no --{option}"))),
            None if self.target.len() > 1 && !takes("targets") => {
                Err(Failure::usage(format!("{subject} takes one --target")))
            }
            None => Ok(()),
        }
    }

    /// Refuses a `route` that names no trip, or that asks of alternatives what only trips have.
    pub fn check_trips(&self, algo: &str, verify: bool) -> Outcome {
        let flaw = match () {
            () if self.pairs.is_none() && (self.source.len(), self.target.len()) != (1, 1) => {
                "route needs one --source and one --target, or --pairs"
            }
            () if self.alternatives().is_none() => return Ok(()),
            () if algo != "auto" => "-k and --ties have one algorithm; leave out --algo",
            () if verify => "-k and --ties have no verifier; leave out --verify",
            () => return Ok(()),
        };
        Err(Failure::usage(flaw))
    }

    fn alternatives(&self) -> Option<Alternatives> {
        let most = self.k.map(NonZeroUsize::get).or(self.ties.then_some(MOST_TIES))?;
        Some(Alternatives { most, only_ties: self.ties })
    }

    /// For a rank that does not have the names.
    #[cfg(feature = "mpi")]
    pub fn without_vertices(&self) -> Self {
        let (source, target) = Default::default();
        QuestionFlags { source, sources: None, target, targets: None, ..self.clone() }
    }

    /// Looks the vertices up. Without `--max-memory`, a table may take what is free now.
    pub fn ask(&self, problem: Problem, names: &Names, input: &Input) -> Outcome<Question> {
        let options = &input.options();
        let first =
            || problem.profile().has_one_source.then(|| (0..names.count().min(1)).collect());
        let sources =
            chosen("source", &self.source, self.sources.as_deref(), names, options)?.or_else(first);
        let targets = chosen("target", &self.target, self.targets.as_deref(), names, options)?;
        let pairs = match &self.pairs {
            Some(path) => {
                let (pairs, guesses) = read_pairs(path, names, options)?;
                guesses.iter().for_each(note);
                pairs
            }
            None => sources
                .iter()
                .flatten()
                .copied()
                .zip(targets.iter().flatten().copied())
                .take(1)
                .collect(),
        };
        Ok(Question {
            problem,
            sources,
            targets,
            limit: self.limit,
            names_nearest: self.nearest,
            pairs,
            has_steps: self.paths || self.pairs.is_none(),
            alternatives: self.alternatives(),
            like: self.like.as_deref().map(|path| old_index(path, input)).transpose()?,
            dense: self.dense,
            seed: input.graph.seed,
            memory: input.graph.max_memory.or_else(available_memory).unwrap_or(u64::MAX),
        })
    }
}

impl Question {
    pub fn target(&self) -> Option<Vertex> {
        self.targets.as_ref()?.first().copied()
    }

    /// The greatest distance of this type that is within the limit.
    pub fn limit<D: Distance>(&self) -> Outcome<Option<D>> {
        let Some(Limit { float, floor }) = self.limit else { return Ok(None) };
        let bits = match floor {
            _ if D::FLOAT => float.clamp(f64::MIN, f64::MAX).to_bits(),
            _ if D::SIGNED => floor.clamp((i64::MIN + 1).into(), (i64::MAX - 1).into()) as u64,
            0.. => floor.min((u64::MAX - 1).into()) as u64,
            _ => return Err(Failure::new("--limit is negative, and no distance here can be")),
        };
        Ok(Some(D::with_bits(bits)))
    }
}

/// The vertices that an option names, each once, and then all those in a file.
fn chosen(
    option: &str,
    named: &[String],
    file: Option<&Path>,
    names: &Names,
    options: &ReadOptions,
) -> Outcome<Option<Vec<Vertex>>> {
    let find = |name: &String| {
        let found = names.printed_as(name).map_or_else(|| names.find(name), Ok);
        found.map_err(|error| Failure::new(format!("--{option}: {error}")))
    };
    let (mut vertices, mut seen) =
        (named.iter().map(find).collect::<Outcome<Vec<_>>>()?, HashSet::new());
    vertices.retain(|&vertex| seen.insert(vertex));
    if let Some(path) = file {
        vertices.extend(read_vertices(path, names, options)?);
    }
    Ok((file.is_some() || !named.is_empty()).then_some(vertices))
}

fn old_index(path: &Path, input: &Input) -> Outcome<IndexFile> {
    read_index(path, input.graph.limits()).map_err(|error| Failure::from(error).during("--like"))
}
