//! Floyd with the rows shared out. The pivots must stay in order: each needs the last one's result.

use edgework_core::internal::{Job, load_row, memory, relax_row};

use crate::primitives::{Team, split_by_lengths};
use crate::{Result, Weight};

pub(in crate::apsp) fn solve<W: Weight>(job: &mut Job<'_, W>, team: Team<'_>) -> Result<()> {
    let (graph, side) = (job.graph, job.side());
    let mut matrix = memory::table(side, side)?;
    team.for_each((0..).zip(matrix.chunks_mut(side)), |(source, row)| {
        load_row(graph, source, 0, row)
    });
    let mut from_pivot = matrix[..side].to_vec();
    for pivot in 0..side {
        job.pace.report(pivot, side)?;
        from_pivot.copy_from_slice(&matrix[pivot * side..][..side]);
        let lengths = team.shares(side).map(|rows| rows.len() * side);
        team.each_with(split_by_lengths(&mut matrix, lengths), |_, rows| {
            rows.chunks_mut(side).for_each(|row| relax_row(row[pivot], &from_pivot, row));
        });
    }
    job.deliver(team, matrix)
}
