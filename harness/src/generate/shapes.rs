//! The regular shapes, and the evenly random ones.

use edgework_exec::{Direction, Vertex};
use rand::RngExt;

use super::{Job, Rng};
use crate::Result;
use crate::build::Batch;
use crate::graph::number::Number;

/// Two different vertices, unless there is only one.
#[inline]
fn two_ends(vertices: u32, rng: &mut Rng) -> (Vertex, Vertex) {
    if vertices == 1 {
        return (0, 0);
    }
    let (source, other) = (rng.random_range(0..vertices), rng.random_range(0..vertices - 1));
    (source, other + Vertex::from(other >= source))
}

pub(super) fn random(job: &Job<'_>) -> Result<Vec<Batch>> {
    let vertices = job.vertices;
    job.each(0..job.edges, 1, &|_, out| {
        let (source, target) = two_ends(vertices, &mut out.rng);
        out.edge(source, target);
    })
}

/// Each weight gains the height of its source and loses that of its target. Round a cycle those cancel.
pub(super) fn negative(job: &Job<'_>) -> Result<Vec<Batch>> {
    let (vertices, mut rng) = (job.vertices, job.rng(u64::MAX));
    let heights: Vec<i16> = (0..vertices).map(|_| rng.random_range(0..1000)).collect();
    job.each(0..job.edges, 1, &|_, out| {
        let (source, target) = two_ends(vertices, &mut out.rng);
        let fall = heights[source as usize] - heights[target as usize];
        let weight = match out.weights.draw(&mut out.rng) {
            Number::Signed(base) => Number::Signed(base + i64::from(fall)),
            base => Number::float(base.to_float() + f64::from(fall)),
        };
        out.weighted_edge(source, target, weight);
    })
}

/// A lattice that keeps each edge with the chance `kept`.
pub(super) fn grid(job: &Job<'_>, kept: f64) -> Result<Vec<Batch>> {
    let (vertices, side) = (job.vertices, job.vertices.isqrt());
    job.each_vertex(0, 2, |vertex, out| {
        let right = Some(vertex + 1).filter(|next| next % side != 0);
        for target in right.into_iter().chain(vertex.checked_add(side)) {
            if target < vertices && out.rng.random_bool(kept) {
                out.edge(vertex, target);
            }
        }
    })
}

pub(super) fn complete(job: &Job<'_>) -> Result<Vec<Batch>> {
    let (vertices, is_directed) = (job.vertices, job.direction == Direction::Directed);
    job.each_vertex(0, u64::from(vertices) >> u32::from(!is_directed), |source, out| {
        let targets = if is_directed { 0..vertices } else { source..vertices };
        targets.filter(|&target| target != source).for_each(|target| out.edge(source, target));
    })
}

pub(super) fn tree(job: &Job<'_>, parent: fn(Vertex) -> Vertex) -> Result<Vec<Batch>> {
    job.each_vertex(1, 1, |vertex, out| out.edge(parent(vertex), vertex))
}
