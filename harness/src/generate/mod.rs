//! Seeded graphs of known shapes.

mod adversaries;
mod kind;
mod kron;
mod shapes;
mod weights;

use std::ops::Range;

use edgework_exec::primitives::Scheduler;
use edgework_exec::{Direction, Executor, Vertex};
pub use kind::Kind;
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus as Rng;
pub use weights::Weights;

use crate::build::{Batch, Draft, OpenBatch};
use crate::graph::number::Number;
use crate::{Error, GraphFile, Limits, Result};

/// Edges drawn from one random stream. The cuts are fixed, so threads do not change the graph.
const BATCH: u64 = 16 * 1024;

/// What [`generate`] is to make.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Generator {
    kind: Kind,
    vertices: u32,
    edges: Option<u64>,
    seed: u64,
    weights: Weights,
    direction: Option<Direction>,
    limits: Option<Limits>,
}

impl Generator {
    /// A graph on the vertices `0..vertices`, with the seed 1 and its kind's usual settings.
    pub fn new(kind: Kind, vertices: u32) -> Self {
        Generator {
            kind,
            vertices,
            edges: None,
            seed: 1,
            weights: Weights::Usual,
            direction: None,
            limits: None,
        }
    }

    /// How many edges to draw, for [`Kind::Random`] (10 a vertex by default), [`Kind::Kron`] and
    /// [`Kind::Negative`] (16). The other kinds have their own number.
    pub fn edges(self, count: impl Into<Option<u64>>) -> Self {
        Generator { edges: count.into(), ..self }
    }

    /// A seed fixes the graph on any executor, for one version of this library on one platform.
    pub fn seed(self, seed: u64) -> Self {
        Generator { seed, ..self }
    }

    /// Other weights than the kind's own.
    pub fn weights(self, weights: Weights) -> Self {
        Generator { weights, ..self }
    }

    /// Another direction than the kind's own.
    pub fn direction(self, direction: impl Into<Option<Direction>>) -> Self {
        Generator { direction: direction.into(), ..self }
    }

    /// Other limits on memory and vertices.
    pub fn limits(self, limits: Limits) -> Self {
        Generator { limits: Some(limits), ..self }
    }

    fn check(&self) -> Result<()> {
        let has_own_weights = matches!(self.kind, Kind::HeapAdversary | Kind::SpfaAdversary);
        let has_negative_edges = matches!(self.kind, Kind::Negative | Kind::SpfaAdversary);
        let flaw = match self.weights.range()? {
            _ if self.edges.is_some() && self.kind.edges_per_vertex().is_none() => {
                "has its own number of edges"
            }
            _ if self.edges.is_some_and(|edges| edges > 0) && self.vertices == 0 => {
                "needs a vertex for its edges"
            }
            _ if has_negative_edges && self.direction == Some(Direction::Undirected) => {
                "must be directed, since a negative undirected edge is a negative cycle"
            }
            Some(_) if has_own_weights => "has its own weights",
            Some((least, most)) if self.kind == Kind::Negative && (least < 0.0 || most > 1e18) => {
                "needs weights from 0 to 10^18, which it then shifts"
            }
            _ => return Ok(()),
        };
        Err(Error::request(format!("a {} graph {flaw}", self.kind)))
    }
}

/// Makes a graph, in parallel. Its vertices are named from 0.
///
/// ```
/// use edgework_exec::executor::Serial;
/// use edgework_harness::{Generator, Kind, generate};
///
/// let made = generate(&Generator::new(Kind::Random, 100).edges(250).seed(7), &Serial)?;
/// assert_eq!((made.graph().vertex_count(), made.graph().edge_count()), (100, 250));
/// # Ok::<(), edgework_harness::Error>(())
/// ```
///
/// # Errors
/// [`Request`](crate::ErrorKind::Request) if the kind cannot have these edges, weights or direction,
/// and [`Limit`](crate::ErrorKind::Limit) if the graph is past a limit.
pub fn generate(generator: &Generator, executor: &dyn Executor) -> Result<GraphFile> {
    generator.check()?;
    let Generator { kind, vertices, seed, .. } = *generator;
    let limits = generator.limits.unwrap_or_default();
    let mut draft = Draft::new(limits);
    draft.declare(0, vertices.into())?;
    draft.weighted = generator.weights != Weights::None;
    draft.direction = generator.direction.unwrap_or(kind.direction());
    let edges =
        generator.edges.unwrap_or(u64::from(vertices) * kind.edges_per_vertex().unwrap_or(0));
    let (weights, direction, scheduler) =
        (generator.weights.sampler(kind), draft.direction, Scheduler::new(executor));
    let job = Job { vertices, edges, seed, weights, direction, limits, scheduler };
    let batches = match kind {
        Kind::Random => shapes::random(&job),
        Kind::Kron => kron::kron(&job),
        Kind::Grid => shapes::grid(&job, 1.0),
        Kind::Road => shapes::grid(&job, 0.7),
        Kind::Complete => shapes::complete(&job),
        Kind::Path => shapes::tree(&job, |vertex| vertex - 1),
        Kind::Star => shapes::tree(&job, |_| 0),
        Kind::Negative => shapes::negative(&job),
        Kind::HeapAdversary => adversaries::against_lazy_heap(&job),
        Kind::SpfaAdversary => adversaries::against_fifo(&job),
    };
    batches?.into_iter().try_for_each(|batch| draft.append(batch))?;
    draft.finish(None, scheduler)
}

struct Job<'a> {
    vertices: u32,
    /// How many to draw, for the kinds that draw them.
    edges: u64,
    seed: u64,
    weights: weights::Sampler,
    direction: Direction,
    limits: Limits,
    scheduler: Scheduler<'a>,
}

/// Where a shape puts its edges.
struct Out<'a> {
    rng: Rng,
    weights: weights::Sampler,
    batch: &'a mut OpenBatch,
}

impl Out<'_> {
    #[inline]
    fn edge(&mut self, source: Vertex, target: Vertex) {
        let weight = self.weights.draw(&mut self.rng);
        self.weighted_edge(source, target, weight);
    }

    #[inline]
    fn weighted_edge(&mut self, source: Vertex, target: Vertex, weight: Number) {
        self.batch.push(source.into(), target.into(), weight);
    }
}

impl Job<'_> {
    /// The random stream of a batch. The streams from `u64::MAX` down are for other uses.
    fn rng(&self, stream: u64) -> Rng {
        Rng::seed_from_u64(edgework_exec::internal::hash::mix(self.seed) ^ stream)
    }

    /// Calls `make` for each step, in parallel. A step makes about `edges_each` edges.
    fn each(
        &self,
        steps: Range<u64>,
        edges_each: u64,
        make: &(dyn Fn(u64, &mut Out<'_>) + Sync),
    ) -> Result<Vec<Batch>> {
        let count = steps.end.saturating_sub(steps.start);
        self.limits.check_size(self.vertices.into(), count.saturating_mul(edges_each))?;
        let stride = (BATCH / edges_each.max(1)).max(1);
        let mut batches: Vec<_> = (0..count.div_ceil(stride)).map(|_| Batch::default()).collect();
        let mut open: Vec<_> = (0..self.scheduler.width()).map(|_| OpenBatch::default()).collect();
        let (weights, rngs) = (self.weights, (0..).map(|stream| self.rng(stream)));
        let pieces = batches.iter_mut().zip(steps.clone().step_by(stride as usize)).zip(rngs);
        self.scheduler.for_each_with(&mut open, pieces, |batch, ((packed, start), rng)| {
            let mut out = Out { rng, weights, batch };
            (start..steps.end.min(start + stride)).for_each(|step| make(step, &mut out));
            *packed = batch.pack();
        });
        Ok(batches)
    }

    /// [`each`](Self::each) with a step for every vertex from `first` on.
    fn each_vertex(
        &self,
        first: Vertex,
        edges_each: u64,
        make: impl Fn(Vertex, &mut Out<'_>) + Sync,
    ) -> Result<Vec<Batch>> {
        self.each(first.into()..self.vertices.into(), edges_each, &|vertex, out| {
            make(vertex as Vertex, out)
        })
    }
}
