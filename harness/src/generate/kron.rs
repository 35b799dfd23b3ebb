//! R-MAT graphs (Chakrabarti, Zhan and Faloutsos, 2004), with the parameters of Graph500.

use edgework_exec::{Direction, Vertex};
use rand::RngExt;
use rand::seq::SliceRandom;

use super::{Job, Rng};
use crate::Result;
use crate::build::{Batch, source_rows};
use crate::graph::number::Number;

/// Where the quadrants end among the 16-bit numbers: they have 57%, 19%, 19% and 5%.
const ENDS: [u16; 3] = [37356, 49807, 62259];

/// Draws the edges, sorts them into rows to find the repeats, and weighs those that remain.
pub(super) fn kron(job: &Job<'_>) -> Result<Vec<Batch>> {
    let (vertices, is_directed) = (job.vertices, job.direction == Direction::Directed);
    let levels = u64::from(vertices).next_power_of_two().ilog2();
    let mut shuffled: Vec<Vertex> = (0..vertices).collect();
    shuffled.shuffle(&mut job.rng(u64::MAX));
    let drawn = job.each(0..job.edges, 1, &|_, out| {
        let (row, column) = std::iter::repeat_with(|| descend(levels, &mut out.rng))
            .find(|&(row, column)| row.max(column) < vertices)
            .expect("the draws never run out");
        let (source, target) = (shuffled[row as usize], shuffled[column as usize]);
        let (low, high) =
            if is_directed { (source, target) } else { (source.min(target), source.max(target)) };
        out.weighted_edge(low, high, Number::ONE);
    })?;
    let rows = source_rows(drawn, vertices, job.scheduler)?;
    let weighing = Job { seed: !job.seed, ..*job };
    weighing.each_vertex(0, job.edges / u64::from(vertices.max(1)), |source, out| {
        let targets = rows.adjacency().neighbours(source).chunk_by(Vertex::eq).map(|run| run[0]);
        targets.filter(|&target| target != source).for_each(|target| out.edge(source, target));
    })
}

/// A cell of the adjacency matrix, by picking one quadrant at each level.
#[inline]
fn descend(levels: u32, rng: &mut Rng) -> (Vertex, Vertex) {
    let (mut row, mut column) = (0, 0);
    for _ in 0..levels.div_ceil(4) {
        for draw in bytemuck::cast::<u64, [u16; 4]>(rng.random::<u64>().to_le()) {
            let [second, third, fourth] = ENDS.map(|end| u16::from_le(draw) >= end);
            row = row << 1 | Vertex::from(third);
            column = column << 1 | Vertex::from(second ^ third ^ fourth);
        }
    }
    let spare = levels.next_multiple_of(4) - levels;
    (row >> spare, column >> spare)
}
